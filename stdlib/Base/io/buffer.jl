# IOBuffer: a stream in memory.

export IOBuffer, PipeBuffer, take!, position, seek, seekstart, seekend, skip, truncate, mark, unmark, reset, ismarked

mutable struct IOBuffer <: IO
    buffer::Buffer{UInt8}
    start::UInt32    # the address of the first byte
    size::Int
    ptr::Int         # the index of the next byte to read
    room::Int        # how far a write may reach without asking `make_room!`
    maxsize::Int
    mark::Int
    readable::Bool
    writable::Bool
    seekable::Bool
    append::Bool
    global function new_iobuffer(buffer::Buffer{UInt8}, start::UInt32, size::Int, room::Int)
        return new(buffer, start, size, 1, room, typemax(Int), -1, true, true, true, false)
    end
end

const NO_BYTES = allocate_buffer(Buffer{UInt8}, 0)

function IOBuffer(; sizehint=nothing, maxsize::Integer=typemax(Int), read=true, write=true, append=nothing, truncate=true)
    io = new_iobuffer(NO_BYTES, buffer_start(NO_BYTES), 0, 0)
    io.maxsize, io.readable, io.writable, io.append = maxsize, read !== false, write !== false, append === true
    sizehint === nothing || io.writable && make_room!(io, Int(sizehint))
    return io
end

function IOBuffer(data::Vector{UInt8}; maxsize::Integer=typemax(Int), sizehint=nothing, options...)
    flags = open_flags(; options...)
    io = new_iobuffer(data.buffer, data.start, flags.truncate ? 0 : length(data), flags.write ? min(length(data), maxsize) : 0)
    io.maxsize, io.readable, io.writable, io.append = maxsize, flags.read, flags.write, flags.append
    return io
end
IOBuffer(data::AbstractVector{UInt8}; options...) = IOBuffer(collect(data); options...)
IOBuffer(text::AbstractString) = IOBuffer(bytes_from(String(text)))

function PipeBuffer(data::AbstractVector{UInt8}=UInt8[]; maxsize::Integer=typemax(Int))
    io = IOBuffer(data; read=true, write=true, append=true, maxsize)
    io.seekable = false
    return io
end

function bytes_from(s::String)
    bytes = Vector{UInt8}(undef, ncodeunits(s))
    buffer_copy!(bytes.buffer, bytes.start, s, buffer_start(s), cast(UInt32, ncodeunits(s)))
    return bytes
end

# What is not given follows from what is: `append=true` means writing, and writing alone means truncating.
function open_flags(; read=nothing, write=nothing, create=nothing, truncate=nothing, append=nothing)
    is_replacing = write === true && read !== true && append !== true
    writes = write === nothing ? truncate === true || append === true : write
    return (read=read === nothing ? !writes : read, write=writes,
            create=create === nothing ? is_replacing || truncate === true || append === true : create,
            truncate=truncate === nothing ? is_replacing : truncate, append=append === true)
end

# Grows the buffer to hold `wanted` bytes, or as many as `maxsize` allows.
@noinline function make_room!(io::IOBuffer, wanted::Int)
    io.writable || throw_invalid("ensureroom failed, IOBuffer is not writeable")
    room = min(max(wanted, 2io.room, io.size, 32), io.maxsize)
    room > io.room || return
    buffer = new_buffer(UInt8, max(room, io.size))
    buffer_copy!(buffer, buffer_start(buffer), io.buffer, io.start, cast(UInt32, io.size))
    io.buffer, io.start, io.room = buffer, buffer_start(buffer), room
    return
end

write_offset(io::IOBuffer) = io.append ? io.size : io.ptr - 1

function advance_to!(io::IOBuffer, offset::Int)
    io.size = max(io.size, offset)
    io.append || (io.ptr = offset + 1)
    return
end

function write_bytes(io::IOBuffer, owner, address::UInt32, count::Int)
    offset = write_offset(io)
    if offset + count > io.room
        make_room!(io, offset + count)
        count = max(0, min(count, io.room - offset))
    end
    buffer_copy!(io.buffer, io.start + cast(UInt32, offset), owner, address, cast(UInt32, count))
    advance_to!(io, offset + count)
    return count
end

function write(io::IOBuffer, byte::UInt8)
    offset = write_offset(io)
    if offset >= io.room
        make_room!(io, offset + 1)
        offset < io.room || return 0
    end
    buffer_store!(io.buffer, io.start, offset, byte)
    advance_to!(io, offset + 1)
    return 1
end

# The digits go straight into the buffer, if it has room for any number.
function print_decimal(io::IOBuffer, n::UInt64, is_negative::Bool)
    !is_negative & (n < cast(UInt64, 10)) ? write(io, 0x30 + cast(UInt8, n)) : print_digits(io, n, is_negative)
    return
end

@noinline function print_digits(io::IOBuffer, n::UInt64, is_negative::Bool)
    offset = write_offset(io)
    !is_negative & (offset + 20 <= io.room) || return print(io, decimal_text(n, is_negative))
    count = decimal_length(n)
    put_digits!(io.buffer, io.start + cast(UInt32, offset), count, n)
    return advance_to!(io, offset + count)
end

function take!(io::IOBuffer)
    io.seekable || return read(io)
    data = window(io.buffer, io.start, (io.size,))
    io.mark = -1
    io.writable || return copy(data)
    io.buffer, io.start, io.size, io.ptr, io.room = NO_BYTES, buffer_start(NO_BYTES), 0, 1, 0
    return data
end

# Empties the stream, and keeps its buffer for what is written next.
function take_string!(io::IOBuffer)
    text = string_from(io.buffer, io.start, io.size)
    io.size, io.ptr = 0, 1
    return text
end

function String(bytes::Vector{UInt8})
    s = string_from(bytes.buffer, bytes.start, length(bytes))
    set_length!(bytes, 0)
    return s
end

# A buffer has nothing more to read than it holds.
function refill!(io::IOBuffer)
    io.readable || throw_invalid("read failed, IOBuffer is not readable")
    return false
end

eof(io::IOBuffer) = io.ptr > io.size
isopen(io::IOBuffer) = io.readable || io.writable || io.seekable || bytesavailable(io) > 0
isreadable(io::IOBuffer) = io.readable
iswritable(io::IOBuffer) = io.writable
position(io::IOBuffer) = io.ptr - 1
filesize(io::IOBuffer) = io.seekable ? io.size : bytesavailable(io)

function closewrite(io::IOBuffer)
    io.writable, io.room = false, 0
    return
end

function close(io::IOBuffer)
    closewrite(io)
    io.readable, io.seekable, io.size, io.ptr, io.maxsize, io.mark = false, false, 0, 1, 0, -1
    return
end

function seek(io::IOBuffer, offset::Integer)
    io.seekable || offset == io.mark || throw_invalid("seek failed, IOBuffer is not seekable and is not marked")
    io.ptr = max(0, min(Int(offset), io.size)) + 1
    return io
end

seekstart(io::IO) = seek(io, 0)
seekend(io::IOBuffer) = (io.ptr = io.size + 1; io)
skip(io::IO, count::Integer) = seek(io, position(io) + count)
skip(io::IOBuffer, count::Integer) = count < 0 ? seek(io, position(io) + count) : (io.ptr += min(count, bytesavailable(io)); io)

function truncate(io::IOBuffer, count::Integer)
    io.writable || throw_invalid("truncate failed, IOBuffer is not writeable")
    io.seekable || throw_invalid("truncate failed, IOBuffer is not seekable")
    0 <= count <= io.maxsize || throw_invalid("truncate failed, the size is negative or above the IOBuffer's maxsize")
    make_room!(io, Int(count))
    count > io.size && buffer_fill!(io.buffer, io.start + cast(UInt32, io.size), 0x00, UInt32(count - io.size))
    io.size, io.ptr = count, min(io.ptr, count + 1)
    io.mark > count && unmark(io)
    return io
end

mark(io::IO) = io.mark = position(io)
ismarked(io::IO) = io.mark >= 0
unmark(io::IO) = ismarked(io) && (io.mark = -1; true)

function reset(io::IO)
    ismarked(io) || throw_invalid(string(typeof(io), " not marked"))
    marked = io.mark
    seek(io, marked)
    io.mark = -1
    return marked
end

function copy(io::IOBuffer)
    twin = IOBuffer(copy(window(io.buffer, io.start, (io.size,))); read=io.readable, write=io.writable, append=io.append,
                    truncate=false, maxsize=io.maxsize)
    twin.ptr, twin.mark, twin.seekable = io.ptr, io.mark, io.seekable
    return twin
end

function show(io::IO, b::IOBuffer)
    print(io, "IOBuffer(data=UInt8[...], readable=", b.readable, ", writable=", b.writable, ", seekable=", b.seekable)
    print(io, ", append=", b.append, ", size=", b.size, ", maxsize=", b.maxsize == typemax(Int) ? "Inf" : string(b.maxsize))
    print(io, ", ptr=", b.ptr, ", mark=", b.mark, ")")
end
