# Sorting by comparison. None of it leaves the vector's bounds, even if `less` is not a strict order.

const LONGEST_INSERTION_SORT = 20

@inline function insertion_sort!(less, v, low::Int, high::Int)
    for i in low+1:high
        x = @inbounds v[i]
        hole = i
        while hole > low
            previous = @inbounds v[hole-1]
            less(x, previous) || break
            @inbounds v[hole] = previous
            hole -= 1
        end
        @inbounds v[hole] = x
    end
    return v
end

function merge_sort!(less, v, low::Int, high::Int)
    room = high - low < LONGEST_INSERTION_SORT ? 0 : (high - low) >> 1 + 1
    return merge_sort!(less, v, low, high, Vector{eltype(v)}(undef, room))
end

# Only the left half moves out of the way, and halves that are already in order cost one comparison.
function merge_sort!(less, v, low::Int, high::Int, scratch::Vector)
    high - low < LONGEST_INSERTION_SORT && return insertion_sort!(less, v, low, high)
    middle = (low + high) >> 1
    merge_sort!(less, v, low, middle, scratch)
    merge_sort!(less, v, middle + 1, high, scratch)
    @inbounds less(v[middle+1], v[middle]) || return v
    count = middle - low + 1
    for i in 1:count
        @inbounds scratch[i] = v[low+i-1]
    end
    left, right, target = 1, middle + 1, low
    @inbounds while (left <= count) & (right <= high)
        a, b = scratch[left], v[right]
        takes_right = less(b, a)::Bool
        v[target] = ifelse(takes_right, b, a)
        right += Int(takes_right)
        left += Int(!takes_right)
        target += 1
    end
    for i in left:count
        @inbounds v[target+i-left] = scratch[i]
    end
    return v
end

median_of_three(less, a, b, c) = less(b, a) ? (less(c, b) ? b : less(c, a) ? c : a) : (less(c, a) ? a : less(c, b) ? c : b)

# Arranges v[low:high] as the elements below the pivot, those level with it, and those above it, each in their old
# order. Returns the indices of the middle part.
function partition_stably!(less, v, low::Int, high::Int, pivot, scratch::Vector)
    target, level, above = low, 0, length(scratch) + 1
    @inbounds for i in low:high
        x = v[i]
        if less(x, pivot)
            v[target] = x
            target += 1
        else
            scratch[less(pivot, x) ? (above -= 1) : (level += 1)] = x
        end
    end
    @inbounds for i in 1:level
        v[target+i-1] = scratch[i]
    end
    @inbounds for i in 0:length(scratch)-above
        v[high-i] = scratch[above+i]
    end
    return target:target+level-1
end

# Quickselect, which narrows low:high until little but `wanted` is left to sort. If the pivots keep being poor, it
# gives up narrowing, so the worst case is that of the merge sort.
function select_sorted!(less, v, low::Int, high::Int, wanted::UnitRange{Int})
    scratch = Vector{eltype(v)}(undef, max(high - low + 1, 0))
    budget = 8length(scratch)
    while high - low >= LONGEST_INSERTION_SORT + length(wanted) && (budget -= high - low) > 0
        quarter = (high - low) >> 2
        pivot = median_of_three(less, v[low+quarter], v[low+2quarter], v[high-quarter])
        level = partition_stably!(less, v, low, high, pivot, scratch)
        first(level) <= first(wanted) && (low = min(last(level) + 1, max(first(wanted), low)))
        last(level) >= last(wanted) && (high = max(first(level) - 1, min(last(wanted), high)))
        first(level) <= first(wanted) && last(level) >= last(wanted) && return v
    end
    return merge_sort!(less, v, low, high, scratch)
end
