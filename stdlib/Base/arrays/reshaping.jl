# The same elements under another shape.

export reshape, vec, dropdims, insertdims

# The last parameter, where Julia keeps precomputed divisors, is always `Tuple{}`.
struct ReshapedArray{T,N,P<:AbstractArray,MI} <: AbstractArray{T,N}
    parent::P
    dims::NTuple{N,Int}
end

IndexStyle(::Type{<:ReshapedArray}) = IndexLinear()
size(a::ReshapedArray) = a.dims
parent(a::ReshapedArray) = a.parent
similar(a::ReshapedArray, ::Type{T}, dims::Dims) where {T} = similar(a.parent, T, dims)
unaliascopy(a::ReshapedArray) = reshape(unaliascopy(a.parent), a.dims)

@inline function getindex(a::ReshapedArray, i::Int)
    @boundscheck checkbounds(a, i)
    return @inbounds a.parent[firstindex(a.parent)+i-1]
end

@inline function setindex!(a::ReshapedArray, x, i::Int)
    a.parent isa AbstractRange && error("indexed assignment fails for a reshaped range; consider calling collect")
    @boundscheck checkbounds(a, i)
    @inbounds a.parent[firstindex(a.parent)+i-1] = x
    return a
end

function reshape(a::Array, dims::Dims)
    checked_count(dims) == length(a) || throw_reshape_mismatch(dims, length(a))
    return window(a.buffer, a.start, dims)
end

@cold throw_reshape_mismatch(dims, count) =
    throw(DimensionMismatch("new dimensions $dims must be consistent with array length $count"))

function reshape(a::AbstractArray, dims::Dims)
    all_true(map(>=(0), dims)) && element_count(dims) == length(a) ||
        throw(DimensionMismatch("parent has $(length(a)) elements, which is incompatible with size $dims"))
    a isa AbstractVector && nfields(dims) == 1 && return a
    source = a isa ReshapedArray ? a.parent : a
    return ReshapedArray{eltype(a),nfields(dims),typeof(source),Tuple{}}(source, dims)
end

const ReshapeExtent = Union{Integer,Colon,OneTo}

reshape(a::AbstractArray, dims::ReshapeExtent...) = reshape(a, dims)

function reshape(a::AbstractArray, dims::Tuple{Vararg{ReshapeExtent}})
    dims isa Shape && return reshape(a, to_shape(dims))
    a isa AbstractVector && nfields(dims) == 1 && return a
    fold_tuple((count, n) -> count + (n isa Colon), 0, dims) == 1 ||
        throw(DimensionMismatch("new dimensions $dims may have at most one omitted dimension specified by `Colon()`"))
    known = element_count(map(n -> n isa Colon ? 1 : to_shape(n), dims))
    omitted = isempty(a) ? 0 : div(Int(length(a)), known)
    omitted * known == length(a) ||
        throw(DimensionMismatch("array size $(length(a)) must be divisible by the product of the new dimensions $dims"))
    return reshape(a, map(n -> n isa Colon ? omitted : to_shape(n), dims))
end

# Adds dimensions of length one, or merges the last ones.
function reshape(a::AbstractArray, ::Val{N}) where {N}
    N == ndims(a) && return a
    return reshape(a, ntuple(d -> d == N < ndims(a) ? element_count(drop_elements(size(a), N - 1)) : Int(size(a, d)), N))
end

vec(a::AbstractArray) = a isa AbstractVector ? a : reshape(a, (Int(length(a)),))

# The nth dimension that is not among `dims`.
function nth_other_dimension(dims, n::Int)
    d = 0
    while n > 0
        d += 1
        n -= !has_dimension(dims, d)
    end
    return d
end

function dropdims(a::AbstractArray; dims)
    for d in dims
        1 <= d <= ndims(a) || throw_invalid("dropped dims must be in range 1:ndims(A)")
        size(a, d) == 1 || throw_invalid("dropped dims must all be size 1")
        count(==(d), dims) == 1 || throw_invalid("dropped dims must be unique")
    end
    return with_dimension(ndims(a) - length(dims) + 1, Val(ndims(a))) do k
        reshape(a, ntuple(n -> Int(size(a, nth_other_dimension(dims, n))), unwrap_val(k) - 1))
    end
end

function insertdims(a::AbstractArray; dims)
    rank = ndims(a) + length(dims)
    for d in dims
        d >= 1 || throw_invalid("the smallest entry in dims must be ≥ 1.")
        d <= rank || throw_invalid("the largest entry in dims must be not larger than the dimension of the array and the length of dims added")
        count(==(d), dims) == 1 || throw_invalid("inserted dims must be unique")
    end
    return reshape(a, ntuple(d -> has_dimension(dims, d) ? 1 : Int(size(a, d - count(<(d), dims))), rank))
end
