# Writing to streams. A stream implements `write` for a byte, and may implement `write_bytes` for many at once.

export IO, stdout, stderr, devnull, write, flush, close, closewrite, isopen, isreadable, iswritable, isreadonly,
    redirect_stdout, redirect_stderr, redirect_stdio

abstract type IO end

# Writes `count` bytes that lie at `address` in the buffer `owner`.
function write_bytes(io::IO, owner, address::UInt32, count::Int)
    written = 0
    for offset in 0:count-1
        written += write(io, peek_memory(UInt8, owner, address + cast(UInt32, offset)))::Int
    end
    return written
end

write(io::IO, s::String) = write_bytes(io, s, buffer_start(s), ncodeunits(s))
write(io::IO, s::Symbol) = write(io, symbol_text(s))
write(io::IO, x, y, rest...) = fold_tuple((count, z) -> count + write(io, z), 0, (x, y, rest...))
write(io::IO, ::UInt8) = error(typeof(io), " does not support byte I/O")
write(io::IO, x::Bool) = write(io, UInt8(x))
write(io::IO, x::IEEEFloat) = write(io, float_bits(x))
write(io::IO, x::WideInteger) = write(io, x.low, x.high)
write(io::IO, x::Union{Complex,Rational}) = write(io, getfield(x, 1), getfield(x, 2))
write(io::IO, r::Ref) = write_plain(io, r[])
write(io::IO, a::Array{UInt8}) = write_bytes(io, a.buffer, a.start, length(a))

function write(io::IO, x::Union{Int8,Int16,UInt16,Int32,UInt32,Int64,UInt64})
    count = 0
    for shift in 0:8:8sizeof(x)-1
        count += write(io, cast(UInt8, x >> shift))
    end
    return count
end

function write(io::IO, a::AbstractArray)
    isbitstype(eltype(a)) || error("`write` is not supported on non-isbits arrays")
    count = 0
    for x in a
        count += write_plain(io, x)
    end
    return count
end

# Writes the bytes of a value as they lie in Julia's memory.
function write_plain(io::IO, x)
    x isa FixedWidthNumber && return write(io, x)
    isbits(x) || error("`write` is not supported on non-isbits arrays")
    return write(io, padded_bytes(x)..., "")
end

function write(io::IO, from::IO)
    count = 0
    while !eof(from)
        count += write(io, readavailable(from))
    end
    return count
end

flush(::IO) = nothing
closewrite(io::IO) = flush(io)
isreadable(io::IO) = isopen(io)
iswritable(io::IO) = isopen(io)
isreadonly(io::IO) = isreadable(io) && !iswritable(io)

# There is one task, so a stream needs no lock.
lock(::IO) = nothing
unlock(::IO) = nothing

struct Console <: IO
    descriptor::Int32
end

const stdout = Console(cast(Int32, 1))
const stderr = Console(cast(Int32, 2))

function write_bytes(io::Console, owner, address::UInt32, count::Int)
    host(:write, Nothing, io.descriptor, address, cast(Int32, count))
    return count
end

write(io::Console, byte::UInt8) = (host(:write_byte, Nothing, io.descriptor, byte); 1)
flush(::Console) = host(:flush, Nothing)
isopen(::Console) = true
isreadable(::Console) = false

struct DevNull <: IO end
const devnull = DevNull()

write(::DevNull, ::UInt8) = 1
write_bytes(::DevNull, owner, address::UInt32, count::Int) = count
read(::DevNull, ::Type{UInt8}) = throw(EOFError())
eof(::DevNull) = true
isopen(::DevNull) = true
close(::DevNull) = nothing
bytesavailable(::DevNull) = 0

# Calls `f`, and afterwards gives `target` whatever was written to `console` meanwhile.
function redirected(f, console::Console, target::IO)
    host(:begin_capture, Nothing, console.descriptor)
    try
        return f()
    finally
        write(target, host_string(host(:end_capture, Int32, console.descriptor)))
        flush(target)
    end
end
redirected(f, ::Console, ::Nothing) = f()
redirected(f, console::Console, path::AbstractString) = open(file -> redirected(f, console, file), path, "w")

redirect_stdout(f::Function, target::IO) = redirected(f, stdout, target)
redirect_stderr(f::Function, target::IO) = redirected(f, stderr, target)

function redirect_stdio(f::Function; stdout=nothing, stderr=nothing)
    errors = stderr !== nothing && stderr == stdout ? Base.stdout : stderr
    return redirected(() -> redirected(f, Base.stderr, errors), Base.stdout, stdout)
end

redirect_stdout(target...) = unsupported("`redirect_stdout` without a function is not supported by jlwasm")
redirect_stderr(target...) = unsupported("`redirect_stderr` without a function is not supported by jlwasm")

# The value of `f()`, and what it wrote to `console`.
function capturing(f, console::Console)
    buffer = IOBuffer()
    value = redirected(f, console, buffer)
    return value, take_string!(buffer)
end
