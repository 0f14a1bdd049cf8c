# Reading from streams. A stream implements `eof`, and `read` for a byte.

export read, read!, readbytes!, readavailable, readchomp, readeach, readline, readlines, readuntil, copyline, copyuntil,
    eachline, countlines, peek, eof, bytesavailable, skipchars

# These keep their unread bytes in `buffer`, from index `ptr` to `size`, and fetch more with `refill!`.
const BufferedIO = Union{IOBuffer,IOStream}

bytesavailable(io::BufferedIO) = io.size - io.ptr + 1
has_bytes(io::BufferedIO) = io.ptr <= io.size && io.readable || refill!(io)
next_address(io::BufferedIO) = io.start + cast(UInt32, io.ptr - 1)

function peek(io::BufferedIO, ::Type{UInt8})
    has_bytes(io) || throw(EOFError())
    return buffer_load(io.buffer, io.start, io.ptr - 1)
end

peek(io::IO) = peek(io, UInt8)

function peek(io::IO, ::Type{T}) where {T}
    before = position(io)
    try
        return read(io, T)
    finally
        seek(io, before)
    end
end

read(io::BufferedIO, ::Type{UInt8}) = (byte = peek(io, UInt8); io.ptr += 1; byte)
read(io::IO, ::Type{UInt8}) = error(typeof(io), " does not support byte I/O")
read(io::IO, ::Type{Bool}) = read(io, UInt8) != 0x00
read(io::IO, ::Type{T}) where {T<:IEEEFloat} = reinterpret(T, read(io, uinttype(T)))
read(io::IO, ::Type{Complex{T}}) where {T} = Complex{T}(read(io, T), read(io, T))
read(io::IO, ::Type{Rational{T}}) where {T} = read(io, T) // read(io, T)
read(io::IO, ::Type{String}) = String(read(io))

function read(io::IO, ::Type{T}) where {T<:Union{Signed,Unsigned}}
    x = zero(T)
    for shift in 0:8:8sizeof(T)-1
        x |= (read(io, UInt8) % T) << shift
    end
    return x
end

function read(io::IO, ::Type{Char})
    lead = read(io, UInt8)
    bits = cast(UInt32, lead) << 24
    for count in 1:(0xc0 <= lead < 0xf8 ? leading_zeros(~lead) - 1 : 0)
        !eof(io) && peek(io, UInt8) & 0xc0 == 0x80 || break
        bits |= cast(UInt32, read(io, UInt8)) << (24 - 8count)
    end
    return bitcast(Char, bits)
end

# Moves up to `count` bytes to `out`.
function copy_bytes(out::IO, io::IO, count::Int)
    while count > 0 && !eof(io)
        write(out, read(io, UInt8))
        count -= 1
    end
    return out
end

function copy_bytes(out::IO, io::BufferedIO, count::Int)
    while count > 0 && has_bytes(io)
        run = min(count, bytesavailable(io))
        write_bytes(out, io.buffer, next_address(io), run)
        io.ptr += run
        count -= run
    end
    return out
end

read(io::IO, count::Integer=typemax(Int); all::Bool=true) = take!(copy_bytes(IOBuffer(), io, Int(count)))
readavailable(io::IO) = eof(io) ? UInt8[] : read(io, io isa BufferedIO ? bytesavailable(io) : 1)
readchomp(source) = chomp(read(source, String))

function read!(io::IO, a::AbstractArray{T}) where {T}
    for i in eachindex(a)
        a[i] = read_plain(io, T)
    end
    return a
end

read!(io::IO, r::Ref{T}) where {T} = (r[] = read_plain(io, T); r)

function read_plain(io::IO, ::Type{T}) where {T}
    T <: FixedWidthNumber && return read(io, T)
    isbitstype(T) || error("`read!` is not supported on non-isbits arrays")
    return from_padded_bytes(T, ntuple(_ -> read(io, UInt8), sizeof(T)))
end

function readbytes!(io::IO, bytes::AbstractVector{UInt8}, count::Integer=length(bytes); all::Bool=true)
    data = read(io, count)
    length(data) > length(bytes) && resize!(bytes, length(data))
    copyto!(bytes, data)
    return length(data)
end

# How many of the buffered bytes come before `delimiter`.
function bytes_before(io::BufferedIO, delimiter::UInt8)
    buffer, address, available = io.buffer, next_address(io), bytesavailable(io)
    count = 0
    while count < available && buffer_load(buffer, address, count) != delimiter
        count += 1
    end
    return count
end

# Copies up to and including `delimiter`, and tells whether it was there.
function copy_through(out::IOBuffer, io::IO, delimiter::UInt8)
    while !eof(io)
        byte = read(io, UInt8)
        write(out, byte)
        byte == delimiter && return true
    end
    return false
end

function copy_through(out::IOBuffer, io::BufferedIO, delimiter::UInt8)
    while has_bytes(io)
        count = bytes_before(io, delimiter)
        is_found = count < bytesavailable(io)
        copy_bytes(out, io, count + is_found)
        is_found && return true
    end
    return false
end

function ends_with_bytes(io::IOBuffer, ending::String)
    offset = io.size - ncodeunits(ending)
    return offset >= 0 && all(i -> buffer_load(io.buffer, io.start, offset + i - 1) == byte_at(ending, i), 1:ncodeunits(ending))
end

function buffer_until(io::IO, delimiter::String, keep::Bool)
    out = IOBuffer()
    while !isempty(delimiter) && copy_through(out, io, byte_at(delimiter, ncodeunits(delimiter)))
        ends_with_bytes(out, delimiter) || continue
        keep || (out.size -= ncodeunits(delimiter))
        break
    end
    return out
end

function readuntil(io::IO, delimiter::Union{AbstractChar,AbstractString}; keep::Bool=false)
    return take_string!(buffer_until(io, string(delimiter), keep))
end
readuntil(io::IO, delimiter::UInt8; keep::Bool=false) = readuntil(io, [delimiter]; keep)
readuntil(io::IO, delimiter::AbstractVector{UInt8}; keep::Bool=false) = take!(buffer_until(io, String(collect(delimiter)), keep))

copyuntil(out::IO, source, delimiter; keep::Bool=false) = (write(out, readuntil(source, delimiter; keep)); out)
copyline(out::IO, source; keep::Bool=false) = (write(out, readline(source; keep)); out)

# The `count` bytes at `address` end with a newline.
function line_from(buffer::Buffer{UInt8}, address::UInt32, count::Int, keep::Bool)
    keep || (count -= count > 1 && buffer_load(buffer, address, count - 2) == 0x0d ? 2 : 1)
    return string_from(buffer, address, count)
end

function readline(io::IO=stdin; keep::Bool=false)
    if io isa BufferedIO && has_bytes(io)
        count = bytes_before(io, 0x0a) + 1
        if count <= bytesavailable(io)
            line = line_from(io.buffer, next_address(io), count, keep)
            io.ptr += count
            return line
        end
    end
    out = IOBuffer()
    return copy_through(out, io, 0x0a) ? line_from(out.buffer, out.start, out.size, keep) : take_string!(out)
end

prompt(message::AbstractString; default::AbstractString="") = prompt(stdin, stdout, message; default)

function prompt(input::IO, output::IO, message::AbstractString; default::AbstractString="")
    print(output, message, isempty(default) ? ": " : " [$default]: ")
    eof(input) && return nothing
    answer = readline(input)
    return isempty(answer) ? default : answer
end

struct EachLine{Stream<:IO}
    stream::Stream
    keep::Bool
    closes::Bool
end

eachline(io::IO=stdin; keep::Bool=false) = EachLine(io, keep, false)
readlines(source=stdin; keep::Bool=false) = collect(eachline(source; keep))

function iterate(lines::EachLine, state=nothing)
    eof(lines.stream) || return (readline(lines.stream; keep=lines.keep), nothing)
    lines.closes && close(lines.stream)
    return nothing
end

eltype(::Type{<:EachLine}) = String
IteratorSize(::Type{<:EachLine}) = SizeUnknown()
isempty(lines::EachLine) = eof(lines.stream)
isdone(lines::EachLine, state...) = eof(lines.stream)
last(lines::EachLine) = last(collect(lines))
Iterators.reverse(lines::EachLine) = reverse!(collect(lines))

struct ReadEachIterator{T,Stream<:IO}
    stream::Stream
end

readeach(io::IO, ::Type{T}) where {T} = ReadEachIterator{T,typeof(io)}(io)
iterate(each::ReadEachIterator{T}, state=nothing) where {T} = eof(each.stream) ? nothing : (read(each.stream, T), nothing)
eltype(::Type{<:ReadEachIterator{T}}) where {T} = T
IteratorSize(::Type{<:ReadEachIterator}) = SizeUnknown()
isempty(each::ReadEachIterator) = eof(each.stream)
isdone(each::ReadEachIterator, state...) = eof(each.stream)

function countlines(io::IO; eol::AbstractChar='\n')
    codepoint(eol) < 0x80 || throw_invalid("only ASCII line terminators are supported")
    count, line = 0, IOBuffer()
    while !eof(io)
        copy_through(seekstart(line), io, UInt8(eol))
        count += 1
    end
    return count
end

function skipchars(predicate, io::IO; linecomment=nothing)
    while !eof(io)
        c = read(io, Char)
        if c === linecomment
            readline(io)
        elseif !predicate(c)
            return skip(io, -ncodeunits(c))
        end
    end
    return io
end

read(c::IOContext, ::Type{UInt8}) = read(c.io, UInt8)
peek(c::IOContext, ::Type{UInt8}) = peek(c.io, UInt8)
eof(c::IOContext) = eof(c.io)
isopen(c::IOContext) = isopen(c.io)
close(c::IOContext) = close(c.io)
