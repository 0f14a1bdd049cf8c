# Sorting in linear time, where the order is that of an unsigned key.

const RadixSortable = Union{Bool,Char,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64,Float32,Float64}

# `sample` is never called. It stands for an element, whose type decides.
has_radix_key(::Ordering, sample) = false
function has_radix_key(::ForwardOrdering, sample)
    T = result_type(() -> (x = sample(); may_be_wide(x) ? nothing : x))
    return isconcretetype(T) && T <: RadixSortable
end
has_radix_key(order::ReverseOrdering, sample) = has_radix_key(order.fwd, sample)
has_radix_key(order::By, sample) = has_radix_key(order.order, () -> order.by(sample()))

radix_key(order::ReverseOrdering, x) = ~radix_key(order.fwd, x)
radix_key(order::By, x) = radix_key(order.order, order.by(x))
radix_key(::ForwardOrdering, x::Union{Unsigned,Bool}) = cast(UInt64, x)
radix_key(::ForwardOrdering, x::Signed) = xor(cast(UInt64, x), 0x8000000000000000)
radix_key(::ForwardOrdering, c::Char) = cast(UInt64, bitcast(UInt32, c))

# Flipping the sign bit, and the other bits of a negative float too, puts the bit patterns in order. NaN goes last.
@inline function radix_key(::ForwardOrdering, x::AbstractFloat)
    bits = bitcast(Int64, cast(Float64, x))
    return ifelse(isnan(x), 0xffffffffffffffff, cast(UInt64, xor(bits, shr_int(bits, 63) | typemin(Int64))))
end

# A key that costs a call of `by` is computed once, and travels with its element.
function sort_by_radix!(v::AbstractVector{T}, order::Ordering) where {T}
    n = length(v)
    n < 2 && return v
    v isa Vector && order isa Order.DirectOrdering && return radix_sort!(x -> radix_key(order, x), v)
    offset = firstindex(v) - 1
    keyed = Vector{KeyedElement{T}}(undef, n)
    for i in 1:n
        x = v[offset+i]
        @inbounds keyed[i] = KeyedElement{T}(radix_key(order, x), x)
    end
    radix_sort!(entry -> entry.key, keyed)
    for i in 1:n
        v[offset+i] = @inbounds keyed[i].element
    end
    return v
end

struct KeyedElement{T}
    key::UInt64
    element::T
end

const SHORTEST_RADIX_SORT = 48
const WIDEST_DIGIT = 11

significant_bits(n::Union{Int,UInt64}) = 64 - leading_zeros(n)

function radix_sort!(key, v::Vector{T}) where {T}
    n = length(v)
    n < SHORTEST_RADIX_SORT && return insertion_sort!((a, b) -> key(a) < key(b), v, 1, n)
    counts = Vector{Int32}(undef, 1 << min(significant_bits(n), WIDEST_DIGIT))
    return radix_sort!(key, v, 1, n, Vector{T}(undef, n), counts)
end

# n keys are mostly told apart by their leading log2(n) bits and a few more. So only those are sorted on, from the least
# significant digit up, and the rare runs that they leave tied are then sorted each by itself.
function radix_sort!(key, v::Vector, low::Int, high::Int, scratch::Vector, counts::Vector{Int32})
    high - low < SHORTEST_RADIX_SORT && return insertion_sort!((a, b) -> key(a) < key(b), v, low, high)
    least = greatest = previous = key(@inbounds v[low])
    is_sorted = true
    for i in low+1:high
        current = key(@inbounds v[i])
        least, greatest = min(least, current), max(greatest, current)
        is_sorted &= previous <= current
        previous = current
    end
    is_sorted && return v

    bits, length_bits = significant_bits(greatest - least), significant_bits(high - low)
    widest = min(length_bits, WIDEST_DIGIT)
    passes = cld(min(bits, length_bits + 8), widest)
    width = min(widest, cld(bits, passes))
    ignored = max(bits - passes * width, 0)
    from, to = v, scratch
    for pass in 0:passes-1
        distribute!(key, to, from, low, high, counts, least, ignored + pass * width, width)
        from, to = to, from
    end
    from === v || move_elements!(v, low - 1, from, low - 1, high - low + 1)
    ignored > 0 && sort_tied_runs!(key, v, low, high, scratch, counts, least, ignored)
    return v
end

# One counting sort, on the `width` bits of each key that start at bit `shift`.
function distribute!(key, to, from, low::Int, high::Int, counts, least::UInt64, shift::Int, width::Int)
    mask = 1 << width - 1
    digit = x -> cast(Int, shr_int(key(x) - least, shift)) & mask + 1
    @inbounds begin
        for bucket in 1:mask+1
            counts[bucket] = Int32(0)
        end
        for i in low:high
            counts[digit(from[i])] += Int32(1)
        end
        start = cast(Int32, low)
        for bucket in 1:mask+1
            start, counts[bucket] = start + counts[bucket], start
        end
        for i in low:high
            x = from[i]
            bucket = digit(x)
            position = counts[bucket]
            to[cast(Int, position)] = x
            counts[bucket] = position + Int32(1)
        end
    end
    return
end

function sort_tied_runs!(key, v, low::Int, high::Int, scratch, counts, least::UInt64, ignored::Int)
    prefix_at = i -> shr_int(key(@inbounds v[i]) - least, ignored)
    start, prefix = low, prefix_at(low)
    for i in low+1:high+1
        next = i <= high ? prefix_at(i) : ~prefix
        next == prefix && continue
        i - start > 1 && radix_sort!(key, v, start, i - 1, scratch, counts)
        start, prefix = i, next
    end
    return
end
