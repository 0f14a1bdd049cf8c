# Running reductions, and differences, which undo a running sum.

export accumulate, accumulate!, cumsum, cumsum!, cumprod, cumprod!, diff

first_accumulated(op, init, x) = init isa NoInit ? reduce_first(op, x) : op(init, x)

function accumulated_type(op, init, a)
    T = result_type(() -> fold_from(identity, op, first_accumulated(op, init, first(a)), a))
    isconcretetype(eltype(a)) || eltype(a) isa Union || return eltype(a) === Any ? Any : promote_typejoin(eltype(a), T)
    return T === Bottom ? eltype(a) : eltype(a) isa Union ? T : promote_type(union_members(T)...)
end

function accumulate(op, a::AbstractArray; dims=nothing, init=NoInit())
    return accumulate!(op, similar(a, accumulated_type(op, init, a)), a; dims, init)
end

function accumulate(op, itr; init=NoInit())
    return collect(init isa NoInit ? Iterators.accumulate(op, itr) : Iterators.accumulate(op, itr; init))
end

function accumulate(op, t::Tuple; init=NoInit())
    isempty(t) && return ()
    is_variadic(t) && return Tuple(accumulate(op, collect(t); init))
    return fold_tuple((done, x) -> (done..., op(last(done), x)), (first_accumulated(op, init, t[1]),), tail(t))
end

function check_accumulation(result, a, dims)
    dims === nothing || dims > 0 || throw_invalid("dims must be a positive integer")
    size(result) == size(a) || throw(DimensionMismatch("shape of B must match A"))
    require_one_based_indexing(result, a)
    return
end

function accumulate!(op, result, a; dims::Union{Integer,Nothing}=nothing, init=NoInit())
    check_accumulation(result, a, dims)
    isempty(a) && return result
    if dims === nothing
        total = first_accumulated(op, init, first(a))
        result[1] = total
        for i in 2:length(a)
            total = op(total, @inbounds a[i])
            @inbounds result[i] = total
        end
        return result
    end
    stride = lane_stride(a, dims)
    span = stride * size(a, dims)
    for block in 0:span:length(a)-1
        for i in block+1:block+stride
            @inbounds result[i] = first_accumulated(op, init, a[i])
        end
        for i in block+stride+1:block+span
            @inbounds result[i] = op(result[i-stride], a[i])
        end
    end
    return result
end

cumsum(itr) = accumulate(add_sum, itr)
cumprod(itr) = accumulate(mul_prod, itr)
cumsum(a::AbstractArray; dims=only_dimension(a)) = cumsum!(similar(a, accumulated_type(add_sum, NoInit(), a)), a; dims)
cumprod(a::AbstractArray; dims=only_dimension(a)) = accumulate(mul_prod, a; dims)
cumprod!(result, a; dims=only_dimension(a)) = accumulate!(mul_prod, result, a; dims)

# The default for a `dims` that only a vector may leave out.
only_dimension(a) = a isa AbstractVector ? 1 : throw_missing_keyword(:dims)

function cumsum!(result, a; dims=only_dimension(a))
    a isa AbstractVector && dims == 1 || return accumulate!(add_sum, result, a; dims)
    (eltype(result) <: Integer || length(a) < 2) && return accumulate!(add_sum, result, a)
    check_accumulation(result, a, dims)
    result[1] = reduce_first(add_sum, a[1])
    cumsum_pairwise!(result, a, result[1], 2, length(a))
    return result
end

# Sums a[low:high] apart from `carried`, the sum of all before it, so that rounding errors grow slowly.
function cumsum_pairwise!(result, a, carried, low::Int, high::Int)
    if high - low >= 127
        middle = low + (high - low + 1) >> 1
        left = cumsum_pairwise!(result, a, carried, low, middle - 1)
        return add_sum(left, cumsum_pairwise!(result, a, add_sum(carried, left), middle, high))
    end
    total = a[low]
    result[low] = add_sum(carried, total)
    for i in low+1:high
        total = add_sum(total, @inbounds a[i])
        @inbounds result[i] = add_sum(carried, total)
    end
    return total
end

function diff(a::AbstractArray; dims::Integer=only_dimension(a))
    1 <= dims <= ndims(a) || throw(ArgumentError("dimension $dims out of range (1:$(ndims(a)))"))
    a isa AbstractVector && return [@inbounds(a[i+1] - a[i]) for i in firstindex(a):lastindex(a)-1]
    without = skipped -> view(a, ntuple(d -> d == dims ? (2-skipped:size(a, d)-skipped) : (1:size(a, d)), ndims(a))...)
    return without(0) .- without(1)
end
