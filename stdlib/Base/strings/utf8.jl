# Characters in UTF-8. Any bytes divide into characters: a sequence ends where it is complete or can no longer be.

is_continuation(byte::UInt8) = byte & 0xc0 == 0x80

# The character that starts at the index `i`, which is in bounds, and the index after it.
@inline function char_at(s::DenseString, i::Int)
    lead = byte_at(s, i)
    lead < 0xc0 && return (byte_char(lead), i + 1)
    c = multibyte_char_at(byte_owner(s), byte_address(s, i), ncodeunits(s) - i + 1)
    return (c, i + ncodeunits(c))
end
char_at(s::AbstractString, i::Int) = (s[i], char_stop(s, i))

@noinline function multibyte_char_at(owner::String, address::UInt32, available::Int)
    lead = buffer_load(owner, address, 0)
    expected = min(available, lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 1)
    bits = char_bits(byte_char(lead))
    count = 1
    while count < expected && is_continuation(buffer_load(owner, address, count))
        bits |= shl_int(cast(UInt32, buffer_load(owner, address, count)), 24 - 8count)
        count += 1
    end
    return bitcast(Char, bits)
end

@inline iterate(s::String, i::Int=1) = in_bounds(i, ncodeunits(s)) ? char_at(s, i) : nothing

@inline char_start(s::DenseString, i::Int) = is_continuation(byte_at(s, i)) ? sequence_start(s, i) : i
@inline char_stop(s::DenseString, i::Int) = byte_at(s, i) < 0x80 ? i + 1 : sequence_stop(s, i)

# A continuation byte that no sequence reaches is a character of its own.
@noinline function sequence_start(s::DenseString, i::Int)
    start = i
    while start > max(1, i - 3) && is_continuation(byte_at(s, start))
        start -= 1
    end
    return char_at(s, start)[2] > i ? start : i
end

@noinline sequence_stop(s::DenseString, i::Int) = char_at(s, char_start(s, i))[2]

isvalid(s::String, i::Integer) = in_bounds(Int(i), ncodeunits(s)) && char_start(s, Int(i)) == i

@inline function getindex(s::DenseString, index::Integer)
    i = Int(index)
    @boundscheck in_bounds(i, ncodeunits(s)) || throw_bounds_error(s, i)
    byte = byte_at(s, i)
    return byte < 0x80 ? byte_char(byte) : checked_char_at(s, i)
end

@noinline checked_char_at(s::DenseString, i::Int) =
    char_start(s, i) == i ? char_at(s, i)[1] : throw_string_index_error(s, i)

function getindex(s::String, r::AbstractUnitRange{<:Integer})
    isempty(r) && return ""
    check_char_range(s, Int(first(r)), Int(last(r)))
    return byte_slice(s, Int(first(r)), char_stop(s, Int(last(r))) - 1)
end

function count_chars(s::DenseString, first::Int, last::Int)
    first > last && return 0
    i = char_start(s, first) == first ? first : char_stop(s, first)
    count = 0
    while true
        run = ascii_run(s, i, last)
        count += run
        i += run
        i > last && return count
        i = char_at(s, i)[2]
        count += 1
    end
end

isvalid(::Type{String}, s::AbstractString) = isvalid(s)
isvalid(::Type{String}, bytes::AbstractVector{UInt8}) = isvalid(string_of_bytes(bytes))

function reverse(s::DenseString)
    reversed = new_string(ncodeunits(s))
    at = ncodeunits(s) + 1
    for c in s
        at -= ncodeunits(c)
        put_text!(reversed, at, c)
    end
    return reversed
end
reverse(s::AbstractString) = reverse(String(s))
