# Reductions over a whole collection.

export mapreduce, reduce, mapfoldl, foldl, sum, prod, maximum, minimum, count, any, all

# Stands for an `init` that was not given.
struct NoInit end

# Small integers are summed and multiplied as words.
widen_small(x) = x
widen_small(x::Union{Int8,Int16,Int32,Bool}) = Int(x)
widen_small(x::Union{UInt8,UInt16,UInt32}) = UInt(x)
add_sum(x, y) = widen_small(x) + widen_small(y)
mul_prod(x, y) = x isa Bool && y isa Bool ? x & y : widen_small(x) * widen_small(y)

reduce_first(op, x) = x
reduce_first(::typeof(add_sum), x) = widen_small(x)
reduce_first(::typeof(mul_prod), x) = x isa Bool ? x : widen_small(x)
reduce_first(::typeof(+), x::Bool) = Int(x)

@cold throw_empty_reduction() =
    throw_invalid("reducing over an empty collection is not allowed; consider supplying `init` to the reducer")

reduce_empty(op, ::Type) = throw_empty_reduction()
reduce_empty(op::Union{typeof(+),typeof(add_sum)}, ::Type{T}) where {T} = T === Bottom ? throw_empty_reduction() : reduce_first(op, zero(T))
reduce_empty(op::Union{typeof(*),typeof(mul_prod)}, ::Type{T}) where {T} = T === Bottom ? throw_empty_reduction() : reduce_first(op, one(T))

function mapreduce_empty(f, op, itr)
    f === identity && IteratorEltype(itr) isa HasEltype && return reduce_empty(op, eltype(itr))
    (f === abs || f === abs2) && return f(reduce_empty(op, eltype(itr)))
    T = result_type(() -> f(first(itr)))
    return itr isa AbstractArray && isconcretetype(T) ? reduce_empty(op, T) : throw_empty_reduction()
end

@inline function fold_from(f, op, accumulator, itr, state...)
    next = iterate(itr, state...)
    while next !== nothing
        accumulator = op(accumulator, f(next[1]))
        next = iterate(itr, next[2])
    end
    return accumulator
end

function fold_left(f, op, init, itr)
    init isa NoInit || return fold_from(f, op, init, itr)
    next = iterate(itr)
    next === nothing && return mapreduce_empty(f, op, itr)
    return fold_from(f, op, reduce_first(op, f(next[1])), itr, next[2])
end

function fold_left(f, op, init, t::Tuple)
    step = (accumulator, x) -> op(accumulator, f(x))
    init isa NoInit || return fold_tuple(step, init, t)
    return isempty(t) ? mapreduce_empty(f, op, t) : fold_tuple(step, reduce_first(op, f(t[1])), drop_elements(t, 1))
end

reduce_all(f, op, init, itr) = fold_left(f, op, init, itr)

function reduce_all(f, op, init::NoInit, a::Union{Array,AbstractRange})
    isempty(a) && return mapreduce_empty(f, op, a)
    return reduce_pairwise(f, op, a, 1, length(a))
end

# Halving keeps the rounding error of a long sum small. Within a block the order is free, so that it can be vectorized,
# but a short array is reduced from left to right.
function reduce_pairwise(f, op, a, low::Int, high::Int)
    if high - low >= 1024
        middle = (low + high) >> 1
        return op(reduce_pairwise(f, op, a, low, middle), reduce_pairwise(f, op, a, middle + 1, high))
    end
    low == high && return reduce_first(op, f(@inbounds a[low]))
    accumulator = op(f(@inbounds a[low]), f(@inbounds a[low+1]))
    @simd for i in low+2:high
        accumulator = op(accumulator, f(@inbounds a[i]))
    end
    return accumulator
end

mapfoldl(f, op, itr; init=NoInit()) = fold_left(f, op, init, itr)
foldl(op, itr; init=NoInit()) = fold_left(identity, op, init, itr)
mapreduce(f, op, itr; init=NoInit()) = reduce_all(f, op, init, itr)
reduce(op, itr; init=NoInit()) = reduce_all(identity, op, init, itr)

sum(f, itr; keywords...) = mapreduce(f, add_sum, itr; keywords...)
prod(f, itr; keywords...) = mapreduce(f, mul_prod, itr; keywords...)
maximum(f, itr; keywords...) = mapreduce(f, max, itr; keywords...)
minimum(f, itr; keywords...) = mapreduce(f, min, itr; keywords...)
sum(itr; keywords...) = mapreduce(identity, add_sum, itr; keywords...)
prod(itr; keywords...) = mapreduce(identity, mul_prod, itr; keywords...)
maximum(itr; keywords...) = mapreduce(identity, max, itr; keywords...)
minimum(itr; keywords...) = mapreduce(identity, min, itr; keywords...)

count(f, itr; init=0) = fold_left(x -> f(x)::Bool, +, init, itr)
count(itr; init=0) = count(identity, itr; init)

function any(f, itr)
    for x in itr
        f(x) && return true
    end
    return false
end

all(f, itr) = !any(x -> !f(x), itr)
any(itr) = any(identity, itr)
all(itr) = all(identity, itr)
