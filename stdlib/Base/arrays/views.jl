# Views: an array seen through indices, without a copy.

export SubArray, view, selectdim, StridedArray, StridedVector, StridedMatrix, StridedVecOrMat, stride, strides

# `L` tells whether the elements are evenly spaced in a linear parent. Element i is then at `offset1 + i * stride1`.
struct SubArray{T,N,P,I,L} <: AbstractArray{T,N}
    parent::P
    indices::I
    offset1::Int
    stride1::Int
end

@inline function SubArray(parent::AbstractArray, indices::Tuple)
    is_even = IndexStyle(parent) isa IndexLinear && is_evenly_spaced(indices)
    stride = is_even ? spacing(size(parent), indices) : 0
    start = !is_even ? 0 : ndims(parent) == 1 ? Int(first(indices[1])) : linear_position(axes(parent), map(first, indices))
    View = SubArray{eltype(parent),nfields(index_size(indices)),typeof(parent),typeof(indices),is_even}
    return View(parent, indices, start - stride, stride)
end

# Scalars, then either one range, or whole axes and perhaps a unit range, and then scalars again.
function is_evenly_spaced(indices::Tuple)
    indices isa Dims && return true
    i, rest = indices[1], tail(indices)
    i isa Int && return is_evenly_spaced(rest)
    rest isa Dims && return i isa AbstractRange{<:Integer}
    return i isa Slice && rest[1] isa AbstractUnitRange && is_evenly_spaced(rest)
end

@inline function spacing(dims::Tuple, indices::Tuple)
    indices isa Dims && return 1
    return indices[1] isa Int ? Int(dims[1]) * spacing(tail(dims), tail(indices)) : Int(step(indices[1]))
end

IndexStyle(::Type{<:SubArray{T,N,P,I,true}}) where {T,N,P,I} = IndexLinear()
size(v::SubArray) = index_size(v.indices)
parent(v::SubArray) = v.parent
parentindices(v::SubArray) = v.indices
similar(v::SubArray, ::Type{T}, dims::Dims) where {T} = similar(v.parent, T, dims)

@inline function view(a::AbstractArray, indices...)
    resolved = map(i -> unalias(a, i), to_indices(a, indices))
    @boundscheck checkbounds(a, resolved...)
    needed = without_trailing_scalars(a, resolved)
    rank = total_rank(needed)
    return unchecked_view(rank == ndims(a) ? a : reshape(a, Val(rank)), needed)
end

# A range of a range is a range.
@propagate_inbounds view(r::AbstractRange, indices::Union{OrdinalRange{<:Integer},Colon}) = indices isa Colon ? r : r[indices]

@inline function without_trailing_scalars(a::AbstractArray, indices::Tuple)
    nfields(indices) > ndims(a) && indices[nfields(indices)] isa Int || return indices
    return without_trailing_scalars(a, front(indices))
end

@inline unchecked_view(a::AbstractArray, indices::Tuple) = SubArray(a, indices)

# A view of a view is a view of the first one's parent.
@inline function unchecked_view(v::SubArray, indices::Tuple)
    all_true(map(i -> !is_cartesian_index(i), indices)) || return SubArray(v, indices)
    return SubArray(v.parent, to_indices(v.parent, reindex(v.indices, indices)))
end

# Turns indices into a view into indices into its parent. Each of the view's own indices uses up one for each dimension.
@inline function reindex(own::Tuple, given::Tuple)
    isempty(own) && return ()
    i = own[1]
    i isa Int && return (i, reindex(tail(own), given)...)
    composed = i isa Slice ? given[1] : @inbounds i[ntuple(d -> given[d], ndims(i))...]
    return (composed, reindex(tail(own), drop_elements(given, ndims(i)))...)
end

const LinearView{T,N,P,I} = SubArray{T,N,P,I,true}

is_contiguous(v::SubArray) = !isempty(v.indices) && v.indices[1] isa AbstractUnitRange
@inline parent_position(v::SubArray, i::Int) = v.offset1 + (is_contiguous(v) ? i : v.stride1 * i)

# One method takes any number of integers, since a vector's linear index is also its Cartesian one.
@inline function parent_indices(v::SubArray, indices::Dims)
    if v isa LinearView && nfields(indices) == 1
        return (parent_position(v, indices[1]),)
    elseif nfields(indices) == 1 && ndims(v) > 1
        return reindex(v.indices, cartesian_position(axes(v), indices[1]))
    end
    return reindex(v.indices, ntuple(d -> d <= nfields(indices) ? indices[d] : 1, ndims(v)))
end

@inline function getindex(v::SubArray, indices::Int...)
    @boundscheck checkbounds(v, indices...)
    return @inbounds v.parent[parent_indices(v, indices)...]
end

@inline function setindex!(v::SubArray, x, indices::Int...)
    @boundscheck checkbounds(v, indices...)
    @inbounds v.parent[parent_indices(v, indices)...] = x
    return v
end

# Two views of one parent are apart if they are apart in any dimension.
function mightalias(a::SubArray, b::SubArray)
    typeof(a.parent) === typeof(b.parent) && a.parent === b.parent || return shares_data(a, b)
    return all_true(map(might_overlap, a.indices, b.indices))
end

function might_overlap(i, j)
    i isa Union{Int,AbstractRange} && j isa Union{Int,AbstractRange} || return true
    return (min(first(i), last(i)) <= max(first(j), last(j))) & (min(first(j), last(j)) <= max(first(i), last(i)))
end

# The copy has the type of the original, so that the code which reads it is compiled once.
function unaliascopy(v::SubArray)
    if v.parent isa Array && v.indices isa Tuple{Vararg{Union{Int,UnitRange{Int},Slice{OneTo{Int}}}}}
        trimmed = copy_unaliased!(typeof(v.parent)(undef, map(length, v.indices)), v)
        return SubArray(trimmed, map(i -> i isa Int ? 1 : i isa Slice ? i : (1:length(i)), v.indices))
    end
    return SubArray(unaliascopy(v.parent), v.indices)
end

# What `@views` calls: only what would be a copy becomes a view.
is_scalar_indexing(indices::Tuple) = indices isa Tuple{Vararg{Union{Number,CartesianIndex}}}

@propagate_inbounds function maybeview(a, indices...)
    a isa AbstractString && indices isa Tuple{AbstractUnitRange} && return view(a, indices...)
    return a isa AbstractArray && !is_scalar_indexing(indices) ? view(a, indices...) : a[indices...]
end

# The target of `a[i] .= x`. One element is written into, as when it is an array itself.
@propagate_inbounds dotview(a, indices...) = maybeview(a, indices...)

@inline function selectdim(a::AbstractArray, d::Integer, i)
    d >= 1 || throw_invalid("dimension must be ≥ 1, got $d")
    d <= ndims(a) || i == 1 || throw_bounds_error(a, (i,))
    return with_dimension(k -> view(a, ntuple(j -> Val(j) === k ? i : (:), ndims(a))...), Int(d), Val(ndims(a)))
end

# Calls `f(Val(d))`, with a branch for each value if `d` is known only at run time. Any `d` past `N` comes as `N + 1`.
@inline function with_dimension(f, d::Int, rank::Val{N}, ::Val{K}=Val(1)) where {N,K}
    is_constant(d) && return f(Val(d > N ? N + 1 : d))
    return K > N || d == K ? f(Val(K)) : with_dimension(f, d, rank, Val(K + 1))
end

@inline function with_dimensions(f, dims::Dims, rank::Val, done::Tuple=())
    nfields(done) == nfields(dims) && return f(done)
    d = dims[nfields(done)+1]
    is_constant(d) && return with_dimensions(f, dims, rank, (done..., Val(d)))
    return with_dimension(k -> with_dimensions(f, dims, rank, (done..., k)), d, rank)
end

const StridedSubArray{T,N} = SubArray{T,N,<:DenseArray,<:Tuple{Vararg{Union{Int,AbstractRange{Int}}}}}
const StridedArray{T,N} = Union{DenseArray{T,N},StridedSubArray{T,N}}
const StridedVector{T} = StridedArray{T,1}
const StridedMatrix{T} = StridedArray{T,2}
const StridedVecOrMat{T} = Union{StridedVector{T},StridedMatrix{T}}

size_to_strides(first::Int, dims::Int...) = front(fold_tuple((done, n) -> (done..., last(done) * n), (first,), dims))
strides(a::DenseArray) = size_to_strides(1, size(a)...)

function strides(v::SubArray)
    return fold_tuple((), map(tuple, v.indices, strides(v.parent))) do done, (i, stride)
        i isa Union{Int,AbstractRange} || throw_invalid("strides is invalid for SubArrays with indices of type " * type_name_of(i))
        i isa Int ? done : (done..., stride * Int(step(i)))
    end
end

stride(a::AbstractArray, d::Integer) = d <= ndims(a) ? strides(a)[d] : ndims(a) == 0 ? 1 : last(strides(a)) * last(size(a))
