# The order of strings, and their prefixes and suffixes.

export cmp, startswith, endswith

==(a::String, b::String) = a === b
==(a::AbstractString, b::AbstractString) = a isa DenseString && b isa DenseString ? same_bytes(a, b) : cmp(a, b) == 0
isless(a::AbstractString, b::AbstractString) = cmp(a, b) < 0
<=(a::AbstractString, b::AbstractString) = cmp(a, b) <= 0

# UTF-8 sorts by bytes as it does by code points.
function cmp(a::DenseString, b::DenseString)
    shared = min(ncodeunits(a), ncodeunits(b))
    agreed = agreeing_bytes(a, 1, b, 1, shared)
    agreed < shared && return byte_at(a, agreed + 1) < byte_at(b, agreed + 1) ? -1 : 1
    return (ncodeunits(a) > shared) - (ncodeunits(b) > shared)
end
cmp(a::AbstractString, b::AbstractString) = cmp(dense_text(a), dense_text(b))

dense_text(s::AbstractString) = s isa DenseString ? s : String(s)

# One character, or any of several.
const Chars = Union{AbstractChar,Tuple{Vararg{AbstractChar}},AbstractVector{<:AbstractChar},AbstractSet{<:AbstractChar}}

is_char_boundary(s::AbstractString, i::Int) = i > ncodeunits(s) || char_start(s, i) == i

startswith(s::AbstractString, chars::Chars) = !isempty(s) && first(s) in chars
endswith(s::AbstractString, chars::Chars) = !isempty(s) && last(s) in chars
startswith(s::AbstractString, prefix::AbstractString) = stop_of_text_at(s, 1, prefix) != 0
endswith(s::AbstractString, suffix::AbstractString) = start_of_suffix(s, suffix) != 0
startswith(prefix) = Fix2(startswith, prefix)
endswith(suffix) = Fix2(endswith, suffix)

# The index after `part` if it stands in `s` at `i`, or else 0.
function stop_of_text_at(s::DenseString, i::Int, part::DenseString)
    stop = i + ncodeunits(part)
    return stop <= ncodeunits(s) + 1 && has_bytes_at(s, i, part) && is_char_boundary(s, stop) ? stop : 0
end

function stop_of_text_at(s::AbstractString, i::Int, part::AbstractString)
    for expected in part
        i <= ncodeunits(s) || return 0
        c, i = char_at(s, i)
        c == expected || return 0
    end
    return i
end

function start_of_suffix(s::AbstractString, suffix::AbstractString)
    is_dense = s isa DenseString && suffix isa DenseString
    start = is_dense ? ncodeunits(s) + 1 - ncodeunits(suffix) : prevind(s, ncodeunits(s) + 1, length(suffix))
    return start >= 1 && is_char_boundary(s, start) && stop_of_text_at(s, start, suffix) != 0 ? start : 0
end
