# Binary search.

export searchsorted, searchsortedfirst, searchsortedlast, insorted

# The first index in low:high+1 whose element fails `is_before`.
@inline function partition_point(is_before, v, low::Int, high::Int)
    count = high - low + 1
    while count > 0
        half = count >> 1
        passes = is_before(@inbounds v[low+half])
        low = ifelse(passes, low + half + 1, low)
        count = ifelse(passes, count - half - 1, half)
    end
    return low
end

function searchsortedfirst(v::AbstractVector, x, low::Integer, high::Integer, order::Ordering)
    checkbounds(v, low:high)
    return partition_point(y -> lt(order, y, x), v, Int(low), Int(high))
end

function searchsortedlast(v::AbstractVector, x, low::Integer, high::Integer, order::Ordering)
    checkbounds(v, low:high)
    return partition_point(y -> !lt(order, x, y), v, Int(low), Int(high)) - 1
end

function searchsorted(v::AbstractVector, x, low::Integer, high::Integer, order::Ordering)
    start = searchsortedfirst(v, x, low, high, order)
    return start:searchsortedlast(v, x, start, high, order)
end

searchsortedfirst(v::AbstractVector, x, order::Ordering) =
    partition_point(y -> lt(order, y, x), v, firstindex(v), lastindex(v))
searchsortedlast(v::AbstractVector, x, order::Ordering) =
    partition_point(y -> !lt(order, x, y), v, firstindex(v), lastindex(v)) - 1
searchsorted(v::AbstractVector, x, order::Ordering) = searchsortedfirst(v, x, order):searchsortedlast(v, x, order)

searchsortedfirst(v::AbstractVector, x; keywords...) = searchsortedfirst(v, x, keyword_order(; keywords...))
searchsortedlast(v::AbstractVector, x; keywords...) = searchsortedlast(v, x, keyword_order(; keywords...))
searchsorted(v::AbstractVector, x; keywords...) = searchsorted(v, x, keyword_order(; keywords...))
insorted(x, v::AbstractVector; keywords...) = !isempty(searchsorted(v, x; keywords...))
