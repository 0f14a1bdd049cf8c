# Output streams. A stream implements `write` for a byte, and may implement `write_bytes` for many at once.

export IO, IOBuffer, stdout, stderr, write, flush, take!, exit, time_ns

abstract type IO end

# Writes `count` bytes that lie at `address` in the buffer `owner`.
function write_bytes(io::IO, owner, address::UInt32, count::Int)
    for offset in 0:count-1
        write(io, buffer_load(owner, address, offset))
    end
    return count
end

write(io::IO, s::String) = write_bytes(io, s, buffer_start(s), ncodeunits(s))

struct Console <: IO
    descriptor::Int32
end

const stdout = Console(cast(Int32, 1))
const stderr = Console(cast(Int32, 2))

function write_bytes(io::Console, owner, address::UInt32, count::Int)
    host(:write, Nothing, io.descriptor, address, cast(Int32, count))
    return count
end

function write(io::Console, byte::UInt8)
    s = new_string(1)
    set_byte!(s, 1, byte)
    return write(io, s)
end

flush(::Console) = host(:flush, Nothing)

mutable struct IOBuffer <: IO
    data::Vector{UInt8}
end
IOBuffer() = IOBuffer(UInt8[])

function write_bytes(io::IOBuffer, owner, address::UInt32, count::Int)
    grow_end!(io.data, count)
    buffer_copy!(io.data.buffer, address_at(io.data, length(io.data) - count), owner, address, cast(UInt32, count))
    return count
end

write(io::IOBuffer, byte::UInt8) = (push!(io.data, byte); 1)

function take!(io::IOBuffer)
    data = io.data
    io.data = UInt8[]
    return data
end

function String(bytes::Vector{UInt8})
    s = string_from(bytes.buffer, bytes.start, length(bytes))
    set_length!(bytes, 0)
    return s
end

take_string!(io::IOBuffer) = String(io.data)

exit(status::Integer=0) = host(:exit, Bottom, Int32(status))
time_ns() = host(:time_ns, UInt64)
seconds_since(start::UInt64) = (time_ns() - start) / 1.0e9
