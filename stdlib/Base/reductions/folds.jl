# Folds, and `mapreduce`, on which the named reductions are built.

export mapreduce, reduce, mapfoldl, foldl, mapfoldr, foldr

# Stands for an `init` that was not given.
struct NoInit end

# Small integers are summed and multiplied as words.
const SmallSigned = Union{Int8,Int16,Int32,Bool}
const SmallUnsigned = Union{UInt8,UInt16,UInt32}

widen_small(x) = x
widen_small(x::SmallSigned) = Int(x)
widen_small(x::SmallUnsigned) = UInt(x)
are_small(@nospecialize(x), @nospecialize(y)) = x isa SmallSigned && y isa SmallSigned || x isa SmallUnsigned && y isa SmallUnsigned
add_sum(@nospecialize(x), @nospecialize(y)) = are_small(x, y) ? widen_small(x) + widen_small(y) : x + y
mul_prod(@nospecialize(x), @nospecialize(y)) = are_small(x, y) && !(x isa Bool && y isa Bool) ? widen_small(x) * widen_small(y) : x * y

# The reduction of one element.
reduce_first(op, x) = x
reduce_first(::typeof(add_sum), x) = widen_small(x)
reduce_first(::typeof(mul_prod), x) = x isa Bool ? x : x isa AbstractChar ? string(x) : widen_small(x)
reduce_first(::typeof(+), x::Bool) = Int(x)
reduce_first(::typeof(*), x::AbstractChar) = string(x)

@cold throw_empty_reduction() =
    throw_invalid("reducing over an empty collection is not allowed; consider supplying `init` to the reducer")

# The reduction of no elements of type `T`.
function reduce_empty(op, ::Type{T}) where {T}
    T === Bottom && throw_empty_reduction()
    (op === (+) || op === add_sum) && return reduce_first(op, zero(T))
    (op === (*) || op === mul_prod) && return T <: AbstractChar ? "" : reduce_first(op, one(T))
    T === Bool && (op === (&) || op === (|) || op === xor) && return op === (&)
    throw_empty_reduction()
end

function mapreduce_empty(f, op, itr)
    f === identity && itr isa Generator && return mapreduce_empty(itr.f, op, itr.iter)
    IteratorEltype(itr) isa HasEltype || throw_empty_reduction()
    f === identity && return reduce_empty(op, eltype(itr))
    (f === abs || f === abs2) && return f(op === max ? zero(eltype(itr)) : reduce_empty(op, eltype(itr)))
    throw_empty_reduction()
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

struct FlippedOperator{F}
    op::F
end
(flipped::FlippedOperator)(x, y) = flipped.op(y, x)
reduce_first(flipped::FlippedOperator, x) = reduce_first(flipped.op, x)
reduce_empty(flipped::FlippedOperator, ::Type{T}) where {T} = reduce_empty(flipped.op, T)

fold_right(f, op, init, itr) = fold_left(f, FlippedOperator(op), init, itr isa Tuple ? reverse(itr) : Iterators.reverse(itr))

reduce_all(f, op, init, itr) = fold_left(f, op, init, itr)

function reduce_all(f, op, init::NoInit, a::AbstractArray)
    a isa Union{Array,AbstractRange} || IndexStyle(a) isa IndexLinear || return fold_left(f, op, init, a)
    isempty(a) && return mapreduce_empty(f, op, a)
    return reduce_pairwise(f, op, a, Int(firstindex(a)), Int(lastindex(a)))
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
mapfoldr(f, op, itr; init=NoInit()) = fold_right(f, op, init, itr)
foldr(op, itr; init=NoInit()) = fold_right(identity, op, init, itr)

mapreduce(f, op, itr; init=NoInit()) = reduce_all(f, op, init, itr)
mapreduce(f, op, itr, other, rest...; keywords...) = reduce(op, map(f, itr, other, rest...); keywords...)
reduce(op, itr; keywords...) = mapreduce(identity, op, itr; keywords...)

function mapreduce(f, op, a::AbstractArray; dims=:, init=NoInit())
    return dims isa Colon ? reduce_all(f, op, init, a) : reduce_dimensions(f, op, init, a, dims)
end

# Joining two at a time would copy the early elements over and over.
function reduce(op::Union{typeof(vcat),typeof(hcat)}, arrays::AbstractVector{<:AbstractVecOrMat})
    return isempty(arrays) ? throw_empty_reduction() : op(arrays...)
end
