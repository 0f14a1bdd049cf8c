# A pipe in memory. A reader waits until another task has written or closed it.

mutable struct BufferStream <: IO
    const buffer::IOBuffer
    const changed::Condition
    is_open::Bool
    BufferStream() = new(PipeBuffer(), Condition(), true)
end

isopen(io::BufferStream) = io.is_open
isreadable(io::BufferStream) = io.is_open || bytesavailable(io) > 0
bytesavailable(io::BufferStream) = bytesavailable(io.buffer)
closewrite(io::BufferStream) = close(io)
close(io::BufferStream) = (io.is_open = false; notify(io.changed); nothing)
show(io::IO, stream::BufferStream) = print(io, "BufferStream(bytes waiting=", bytesavailable(stream), ", isopen=", isopen(stream), ")")

function eof(io::BufferStream)
    while io.is_open && eof(io.buffer)
        wait(io.changed)
    end
    return eof(io.buffer)
end

peek(io::BufferStream, ::Type{UInt8}) = (eof(io); peek(io.buffer, UInt8))
read(io::BufferStream, ::Type{UInt8}) = (eof(io); read(io.buffer, UInt8))
readavailable(io::BufferStream) = (eof(io); read(io.buffer))

function write(io::BufferStream, byte::UInt8)
    io.is_open || throw(IOError("stream is closed or unusable", 0))
    notify(io.changed)
    return write(io.buffer, byte)
end
