# Sorted sets of integers, with one bit for each integer between the least and the greatest.

export BitSet

mutable struct BitSet <: AbstractSet{Int}
    const bits::Vector{UInt64}
    offset::Int    # the first word stands for 64offset:64offset+63
    BitSet() = new(UInt64[], 0)
end
BitSet(itr) = union!(BitSet(), itr)

word_position(s::BitSet, n::Int) = (n >> 6) - s.offset + 1
member_bit(n::Int) = shl_int(cast(UInt64, 1), n & 63)
bits_at(s::BitSet, position::Int) = in_bounds(position, length(s.bits)) ? @inbounds(s.bits[position]) : cast(UInt64, 0)

@noinline function cover!(s::BitSet, n::Int)
    isempty(s.bits) && (s.offset = n >> 6)
    position = word_position(s, n)
    position > length(s.bits) && append!(s.bits, zeros(UInt64, position - length(s.bits)))
    position < 1 && (prepend!(s.bits, zeros(UInt64, 1 - position)); s.offset = n >> 6)
    return s
end

function push!(s::BitSet, x::Integer)
    n = Int(x)
    in_bounds(word_position(s, n), length(s.bits)) || cover!(s, n)
    @inbounds s.bits[word_position(s, n)] |= member_bit(n)
    return s
end

in(n::Int, s::BitSet) = bits_at(s, word_position(s, n)) & member_bit(n) != 0
in(x::Real, s::BitSet) = isinteger(x) && typemin(Int) <= x <= typemax(Int) && Int(x) in s

function delete!(s::BitSet, x)
    x in s && (s.bits[word_position(s, Int(x))] &= ~member_bit(Int(x)))
    return s
end

pop!(s::BitSet) = pop!(s, last(s))
popfirst!(s::BitSet) = pop!(s, first(s))
pop!(s::BitSet, n::Integer) = n in s ? (delete!(s, n); n) : throw_key_error(n)
pop!(s::BitSet, n::Integer, default) = n in s ? (delete!(s, n); n) : default
empty!(s::BitSet) = (empty!(s.bits); s)

length(s::BitSet) = sum(count_ones, s.bits; init=0)
isempty(s::BitSet) = all(iszero, s.bits)
minimum(s::BitSet) = first(s)
maximum(s::BitSet) = last(s)
copymutable(s::BitSet) = copy(s)
empty(::BitSet, ::Type{Int}) = BitSet()
emptymutable(::BitSet, ::Type{Int}) = BitSet()

function copy(s::BitSet)
    copied = BitSet()
    append!(copied.bits, s.bits)
    copied.offset = s.offset
    return copied
end

function last(s::BitSet)
    position = findlast(!iszero, s.bits)
    position === nothing && throw_invalid("collection must be non-empty")
    return 64 * (s.offset + position) - 1 - leading_zeros(s.bits[position])
end

# The state is the bits of a word that are still to come, and that word's position.
@inline function iterate(s::BitSet, (bits, position)=(cast(UInt64, 0), 0))
    while bits == 0
        position < length(s.bits) || return nothing
        bits = bits_at(s, position += 1)
    end
    return (64 * (s.offset + position - 1) + trailing_zeros(bits), (bits & (bits - 1), position))
end

function combine_words!(op, s::BitSet, other::BitSet)
    for position in eachindex(s.bits)
        @inbounds s.bits[position] = op(s.bits[position], bits_at(other, position + s.offset - other.offset))
    end
    return s
end

cover!(s::BitSet, other::BitSet) = isempty(other) ? s : cover!(cover!(s, first(other)), last(other))

union!(s::BitSet, other::BitSet) = combine_words!(|, cover!(s, other), other)
symdiff!(s::BitSet, other::BitSet) = combine_words!(xor, cover!(s, other), other)
intersect!(s::BitSet, other::BitSet) = combine_words!(&, s, other)
setdiff!(s::BitSet, other::BitSet) = combine_words!((a, b) -> a & ~b, s, other)
intersect(s::BitSet, other::BitSet) = intersect!(copy(s), other)

show(io::IO, s::BitSet) = (print(io, "BitSet(["); join(io, s, ", "); print(io, "])"))
