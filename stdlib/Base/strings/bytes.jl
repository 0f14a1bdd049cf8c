# Strings as bytes in memory. Nothing here checks an index.

export ncodeunits, codeunit

# The strings whose UTF-8 lies in one stretch of memory.
const DenseString = Union{String,SubString{String}}

# A string is filled through `set_byte!` and `put_text!` before anything else sees it.
new_string(count::Int) = allocate_buffer(String, count)
set_byte!(s::String, i::Int, byte::UInt8) = buffer_store!(s, buffer_start(s), sub_int(i, 1), byte)

byte_owner(s::String) = s
byte_owner(s::SubString{String}) = getfield(s, :string)
byte_at(s::String, i::Int) = buffer_load(s, buffer_start(s), sub_int(i, 1))
byte_at(s::SubString{String}, i::Int) = byte_at(byte_owner(s), add_int(getfield(s, :offset), i))
byte_address(s::String, i::Int) = add_int(buffer_start(s), cast(UInt32, sub_int(i, 1)))
byte_address(s::SubString{String}, i::Int) = byte_address(byte_owner(s), add_int(getfield(s, :offset), i))

# The eight bytes from `i` on, with the first in the lowest bits.
word_at(s::DenseString, i::Int) = peek_memory(UInt64, byte_owner(s), byte_address(s, i))
const EVERY_BYTE = 0x0101010101010101
const HIGH_BITS = 0x8080808080808080

ncodeunits(s::String) = buffer_length(s)
sizeof(s::String) = buffer_length(s)
codeunit(::String) = UInt8

@inline function codeunit(s::String, i::Integer)
    @boundscheck in_bounds(Int(i), ncodeunits(s)) || throw_bounds_error(s, i)
    return byte_at(s, Int(i))
end

# A string of `count` bytes that lie at `address` in the buffer `owner`.
function string_from(owner, address::UInt32, count::Int)
    s = new_string(count)
    buffer_copy!(s, buffer_start(s), owner, address, cast(UInt32, count))
    return s
end

function byte_slice(s::DenseString, first::Int, last::Int)
    slice = new_string(last - first + 1)
    copy_bytes!(slice, 1, s, first, last - first + 1)
    return slice
end

# A bulk copy is a call into the engine, which costs more than moving a few bytes does.
function copy_bytes!(target::String, at::Int, source::DenseString, from::Int, count::Int)
    if count > 32
        buffer_copy!(target, byte_address(target, at), byte_owner(source), byte_address(source, from), cast(UInt32, count))
    elseif count >= 8
        offset = 0
        while offset < count - 8
            poke_memory!(target, byte_address(target, at + offset), word_at(source, from + offset))
            offset += 8
        end
        poke_memory!(target, byte_address(target, at + count - 8), word_at(source, from + count - 8))
    else
        while count > 0
            count -= 1
            set_byte!(target, at + count, byte_at(source, from + count))
        end
    end
    return
end

# Fetches the text that a host function has announced by returning its length.
function host_string(count::Int32)
    s = new_string(Int(count))
    host(:take_reply, Nothing, s)
    return s
end

# How many of the `count` bytes from `a[i]` and from `b[j]` on agree before the first that does not.
@inline function agreeing_bytes(a::DenseString, i::Int, b::DenseString, j::Int, count::Int)
    agreed = 0
    while agreed + 8 <= count && word_at(a, i + agreed) == word_at(b, j + agreed)
        agreed += 8
    end
    while agreed < count && byte_at(a, i + agreed) == byte_at(b, j + agreed)
        agreed += 1
    end
    return agreed
end

has_bytes_at(s::DenseString, i::Int, part::DenseString) =
    agreeing_bytes(s, i, part, 1, ncodeunits(part)) == ncodeunits(part)
starts_with_bytes(s::DenseString, prefix::DenseString) = ncodeunits(s) >= ncodeunits(prefix) && has_bytes_at(s, 1, prefix)
same_bytes(a::DenseString, b::DenseString) = ncodeunits(a) == ncodeunits(b) && has_bytes_at(a, 1, b)

# The index of the first `byte` from `i` on, or 0. Subtracting 1 from each byte of a word borrows at the first zero.
function find_byte(s::DenseString, byte::UInt8, i::Int)
    pattern = cast(UInt64, byte) * EVERY_BYTE
    while i + 7 <= ncodeunits(s)
        difference = xor(word_at(s, i), pattern)
        zero_bytes = (difference - EVERY_BYTE) & ~difference & HIGH_BITS
        zero_bytes == 0 || return i + trailing_zeros(zero_bytes) >> 3
        i += 8
    end
    while i <= ncodeunits(s)
        byte_at(s, i) == byte && return i
        i += 1
    end
    return 0
end

# How many bytes from `first` to `last` are ASCII before the first that is not.
function ascii_run(s::DenseString, first::Int, last::Int)
    i = first
    while i + 7 <= last && word_at(s, i) & HIGH_BITS == 0
        i += 8
    end
    while i <= last && byte_at(s, i) < 0x80
        i += 1
    end
    return i - first
end

print(io::IO, s::String) = (write(io, s); nothing)
print(io::IO, s::SubString{String}) = (write(io, s); nothing)
write(io::IO, s::SubString{String}) = write_bytes(io, byte_owner(s), byte_address(s, 1), ncodeunits(s))
