# Open files, and standard input. The host functions return a negative error number when they fail.

export IOStream, stdin, redirect_stdin, open, SystemError, EOFError, systemerror

struct EOFError <: Exception end
showerror(io::IO, ::EOFError) = print(io, "EOFError: read end of file")

struct SystemError <: Exception
    prefix::String
    errnum::Int32
end

error_reason(errnum::Integer) = host_string(host(:error_reason, Int32, Int32(errnum)))
showerror(io::IO, e::SystemError) = print(io, "SystemError: ", e.prefix, ": ", error_reason(e.errnum))
systemerror(prefix, errnum::Integer) = throw(SystemError(string(prefix), errnum))
checked_system(prefix::String, result::Integer) = result < 0 ? throw(SystemError(prefix, -result)) : Int(result)

# Reads go through the buffer. Writes go straight to the host, which keeps the position.
mutable struct IOStream <: IO
    const name::String
    handle::Int32    # 0 is standard input, and -1 a closed file
    buffer::Buffer{UInt8}
    start::UInt32
    size::Int
    ptr::Int
    mark::Int
    readable::Bool
    writable::Bool
end

const READ_AHEAD = 65536

function IOStream(name::String, handle::Integer, readable::Bool, writable::Bool)
    buffer = new_buffer(UInt8, readable ? READ_AHEAD : 0)
    return IOStream(name, handle, buffer, buffer_start(buffer), 0, 1, -1, readable, writable)
end

const stdin = IOStream("<stdin>", 0, true, false)

function open(path::AbstractString; lock::Bool=true, options...)
    flags = open_flags(; options...)
    handle = host(:open_file, Int32, String(path), flags.read, flags.write, flags.create, flags.truncate, flags.append)
    handle < 0 && systemerror("opening file " * repr(path), -handle)
    return IOStream(string("<file ", path, ">"), handle, flags.read, flags.write)
end

function open(path::AbstractString, mode::AbstractString; lock::Bool=true)
    String(mode) in ("r", "r+", "w", "w+", "a", "a+") || throw_invalid(string("invalid open mode: ", mode))
    letter, is_both = first(mode), ncodeunits(mode) == 2
    return open(path; read=letter == 'r' || is_both, write=letter != 'r' || is_both, create=letter != 'r',
                truncate=letter == 'w', append=letter == 'a')
end

function open(f::Function, args...; options...)
    io = open(args...; options...)
    try
        return f(io)
    finally
        close(io)
    end
end

function close(io::IOStream)
    isopen(io) || return
    handle = io.handle
    io.handle, io.size, io.ptr, io.readable, io.writable = -1, 0, 1, false, false
    checked_system("close", host(:close_file, Int32, handle))
    return
end

isopen(io::IOStream) = io.handle >= 0
isreadable(io::IOStream) = io.readable
iswritable(io::IOStream) = io.writable
flush(io::IOStream) = (io.writable && checked_system("flush", host(:flush_file, Int32, io.handle)); nothing)
show(io::IO, file::IOStream) = print(io, "IOStream(", file.name, ")")

@noinline function refill!(io::IOStream)
    io.readable || return false
    io.size, io.ptr = checked_system("read", host(:read_file, Int32, io.handle, io.buffer)), 1
    return io.size > 0
end

eof(io::IOStream) = !has_bytes(io)

function prepare_write!(io::IOStream)
    io.writable || throw_invalid("write failed, IOStream is not writeable")
    io.size == 0 || seek_host!(io, position(io))
    return
end

function write_bytes(io::IOStream, owner, address::UInt32, count::Int)
    prepare_write!(io)
    return checked_system("write", host(:write_file, Int32, io.handle, address, cast(Int32, count)))
end

function write(io::IOStream, byte::UInt8)
    prepare_write!(io)
    return checked_system("write", host(:write_file_byte, Int32, io.handle, byte))
end

position(io::IOStream) = checked_system("position", host(:file_position, Int64, io.handle)) - bytesavailable(io)
filesize(io::IOStream) = checked_system("filesize", host(:file_size, Int64, io.handle))
seekend(io::IOStream) = seek(io, filesize(io))

function seek_host!(io::IOStream, offset::Int)
    checked_system("seek", host(:seek_file, Int32, io.handle, offset))
    io.size, io.ptr = 0, 1
    return
end

function seek(io::IOStream, offset::Integer)
    ptr = io.ptr + Int(offset) - position(io)
    1 <= ptr <= io.size + 1 ? (io.ptr = ptr) : seek_host!(io, Int(offset))
    return io
end

function truncate(io::IOStream, count::Integer)
    seek_host!(io, position(io))
    checked_system("truncate", host(:truncate_file, Int32, io.handle, Int(count)))
    return io
end

# `stdin` is a constant, so it and the source trade their state for the time of the call.
function redirect_stdin(f::Function, source::IOStream)
    exchange = () -> unrolled(i -> i > 1 && setfield!(stdin, i, swapfield!(source, i, getfield(stdin, i))), nfields(stdin))
    exchange()
    try
        return f()
    finally
        exchange()
    end
end

redirect_stdin(f::Function, ::DevNull) = redirect_stdin(f, IOStream("<stdin>", -1, false, false))
redirect_stdin(source...) = unsupported("`redirect_stdin` without a function and a file is not supported by jlwasm")

read(path::AbstractString, args...) = open(io -> read(io, args...), path)
read!(path::AbstractString, a) = open(io -> read!(io, a), path)
readline(path::AbstractString; keep::Bool=false) = open(io -> readline(io; keep), path)
readuntil(path::AbstractString, delimiter; keep::Bool=false) = open(io -> readuntil(io, delimiter; keep), path)
countlines(path::AbstractString; eol::AbstractChar='\n') = open(io -> countlines(io; eol), path)
eachline(path::AbstractString; keep::Bool=false) = EachLine(open(path), keep, true)
write(path::AbstractString, x, rest...) = open(io -> write(io, x, rest...), path, "w")
