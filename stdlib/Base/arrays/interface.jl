# What an AbstractArray gets from `size` and `getindex`.

export AbstractArray, AbstractVector, AbstractMatrix, AbstractVecOrMat, DenseArray, DenseVector, DenseMatrix,
    DenseVecOrMat, Dims, IndexStyle, IndexLinear, IndexCartesian, size, axes, ndims, eachindex, firstindex, lastindex,
    similar, parent, parentindices, keys, keytype, valtype, empty, isassigned

abstract type AbstractArray{T,N} end
abstract type DenseArray{T,N} <: AbstractArray{T,N} end
const AbstractVector{T} = AbstractArray{T,1}
const AbstractMatrix{T} = AbstractArray{T,2}
const AbstractVecOrMat{T} = Union{AbstractVector{T},AbstractMatrix{T}}
const DenseVector{T} = DenseArray{T,1}
const DenseMatrix{T} = DenseArray{T,2}
const DenseVecOrMat{T} = Union{DenseVector{T},DenseMatrix{T}}
const Dims{N} = NTuple{N,Int}
const DimOrInd = Union{Integer,AbstractUnitRange}

abstract type IndexStyle end
struct IndexLinear <: IndexStyle end
struct IndexCartesian <: IndexStyle end

IndexStyle(a::AbstractArray) = IndexStyle(typeof(a))
IndexStyle(::Type{<:AbstractArray}) = IndexCartesian()
IndexStyle(::Type{<:Array}) = IndexLinear()
IndexStyle(::Type{<:AbstractRange}) = IndexLinear()
IndexStyle(a::AbstractArray, rest::AbstractArray...) = IndexStyle(IndexStyle(a), IndexStyle(rest...))
IndexStyle(a::IndexStyle, b::IndexStyle) = a isa IndexLinear ? b : a

# Whether one integer reaches an element without a division.
is_linear(a::AbstractArray) = ndims(a) == 1 || IndexStyle(a) isa IndexLinear

eltype(::Type{<:AbstractArray{T}}) where {T} = @isdefined(T) ? T : Any
ndims(::AbstractArray{T,N}) where {T,N} = N
ndims(::Type{<:AbstractArray{<:Any,N}}) where {N} = N
element_count(dims::Tuple) = fold_tuple(*, 1, dims)
length(a::AbstractArray) = element_count(size(a))
isempty(a::AbstractArray) = length(a) == 0
size(a::AbstractArray, d::Integer) = d <= ndims(a) ? size(a)[d] : 1
axes(a) = map(OneTo, size(a))
axes(a, d::Integer) = d <= nfields(axes(a)) ? axes(a)[d] : OneTo(1)
axes1(a) = axes(a, 1)
same_axes(a::Tuple, b::Tuple) =
    nfields(a) == nfields(b) && all_true(map((r, s) -> (first(r) == first(s)) & (last(r) == last(s)), a, b))

has_offset_axes(arrays...) = fold_tuple((found, a) -> found | !all_true(map(starts_at_one, axes(a))), false, arrays)
starts_at_one(axis) = axis isa OneTo || first(axis) == 1

function require_one_based_indexing(arrays...)
    has_offset_axes(arrays...) || return true
    throw_invalid("offset arrays are not supported but got an array with index other than 1")
end

linear_axis(a::AbstractArray) = ndims(a) == 1 ? axes(a)[1] : OneTo(length(a))
linear_axis(a::Array) = OneTo(length(a))

eachindex(a::AbstractArray) = is_linear(a) ? linear_axis(a) : CartesianIndices(axes(a))
eachindex(a::AbstractArray, rest::AbstractArray...) =
    eachindex(all_true(map(is_linear, (a, rest...))) ? IndexLinear() : IndexCartesian(), a, rest...)

function eachindex(style::IndexStyle, a::AbstractArray, rest::AbstractArray...)
    extent = x -> style isa IndexLinear ? (linear_axis(x),) : axes(x)
    foreach(b -> same_axes(extent(a), extent(b)) || throw_unequal_indices(style, extent(a), extent(b)), rest)
    return style isa IndexLinear ? linear_axis(a) : CartesianIndices(axes(a))
end

@cold function throw_unequal_indices(style, a, b)
    what, shown = style isa IndexLinear ? ("indices", first) : ("axes", identity)
    throw(DimensionMismatch("all inputs to eachindex must have the same $what, got $(shown(a)) and $(shown(b))"))
end

firstindex(a::AbstractArray) = first(linear_axis(a))
firstindex(::Array) = 1
firstindex(a::AbstractArray, d) = first(axes(a, d))
lastindex(a::AbstractArray) = last(linear_axis(a))
lastindex(a::Array) = length(a)
lastindex(a::AbstractArray, d) = last(axes(a, d))
lastindex(a::Array, d) = size(a, d)
first(a::AbstractArray) = a[firstindex(a)]

keys(a::AbstractArray) = ndims(a) == 1 ? LinearIndices(a) : CartesianIndices(a)
keys(::IndexLinear, a::AbstractArray) = LinearIndices(a)
keys(::IndexCartesian, a::AbstractArray) = CartesianIndices(a)
keytype(A::Type{<:AbstractArray}) = ndims(A) == 1 ? Int : CartesianIndex{ndims(A)}
keytype(a::AbstractArray) = keytype(typeof(a))
valtype(A::Type{<:AbstractArray}) = eltype(A)
valtype(a::AbstractArray) = eltype(a)
nextind(::AbstractArray, i::Integer) = Int(i) + 1
prevind(::AbstractArray, i::Integer) = Int(i) - 1

parent(a::AbstractArray) = a
parentindices(a::AbstractArray) = axes(a)

@inline function iterate(a::AbstractArray, position=first(eachindex(a)))
    if is_linear(a)
        return checkindex(Bool, linear_axis(a), position) ? (@inbounds(a[position]), position + 1) : nothing
    end
    checkbounds(Bool, a, position.I...) || return nothing
    # An array of no dimensions has no index to carry into, so its second position has one more.
    next = ndims(a) == 0 ? CartesianIndex(2) : nextind(a, position)
    return (@inbounds(a[position.I...]), next)
end

function isassigned(a::AbstractArray, indices::Union{Integer,CartesianIndex}...)
    checkbounds(Bool, a, indices...) || return false
    isbitstype(eltype(a)) && return true
    try
        a[indices...]
        return true
    catch e
        e isa Union{BoundsError,UndefRefError} || rethrow()
        return false
    end
end

to_shape(n::Integer) = Int(n)
to_shape(axis::OneTo) = Int(last(axis))
to_shape(axis::AbstractUnitRange) = axis
to_shape(dims::Tuple) = map(to_shape, dims)

const Shape = Tuple{Vararg{Union{Integer,OneTo}}}

similar(::AbstractArray, ::Type{T}, dims::Dims) where {T} = Array{T}(undef, dims)
similar(a::AbstractArray, ::Type{T}, shape::Shape) where {T} = similar(a, T, to_shape(shape))
similar(a::AbstractArray, ::Type{T}, n::DimOrInd, rest::DimOrInd...) where {T} = similar(a, T, to_shape((n, rest...)))
similar(a::AbstractArray, ::Type{T}) where {T} = similar(a, T, a isa Array ? size(a) : to_shape(axes(a)))
similar(a::AbstractArray, dims::Tuple) = similar(a, eltype(a), to_shape(dims))
similar(a::AbstractArray, n::DimOrInd, rest::DimOrInd...) = similar(a, (n, rest...))
similar(a::AbstractArray) = similar(a, eltype(a))
similar(::Type{A}, shape::Shape) where {A<:AbstractArray} = A(undef, to_shape(shape))
similar(::Type{A}, dims::DimOrInd...) where {A<:AbstractArray} = similar(A, dims)

empty(v::AbstractVector, ::Type{T}=eltype(v)) where {T} = similar(v, T, 0)
