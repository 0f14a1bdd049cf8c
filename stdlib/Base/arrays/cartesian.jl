# Positions in several dimensions, and the conversions between them and linear positions.

export CartesianIndex, CartesianIndices, LinearIndices

abstract type AbstractCartesianIndex{N} end

struct CartesianIndex{N} <: AbstractCartesianIndex{N}
    I::NTuple{N,Int}
    CartesianIndex{N}(index::NTuple{N,Integer}) where {N} = new{N}(map(Int, index))
end
CartesianIndex(index::NTuple{N,Integer}) where {N} = CartesianIndex{N}(index)
CartesianIndex(index::Integer...) = CartesianIndex(index)
CartesianIndex(parts::Union{Integer,CartesianIndex}...) = CartesianIndex(parts)
CartesianIndex(parts::Tuple{Vararg{Union{Integer,CartesianIndex}}}) =
    CartesianIndex(fold_tuple((done, i) -> i isa Integer ? (done..., i) : (done..., i.I...), (), parts))
CartesianIndex{N}(index::Integer...) where {N} =
    CartesianIndex{N}(ntuple(d -> d <= nfields(index) ? index[d] : 1, max(N, nfields(index))))

Tuple(i::CartesianIndex) = i.I
convert(::Type{T}, i::CartesianIndex{1}) where {T<:Number} = convert(T, i.I[1])
convert(::Type{T}, i::CartesianIndex) where {T<:Tuple} = convert(T, i.I)
length(::CartesianIndex{N}) where {N} = N
length(::Type{CartesianIndex{N}}) where {N} = N
getindex(i::CartesianIndex, d::Integer) = i.I[d]
firstindex(::CartesianIndex) = 1
lastindex(i::CartesianIndex) = length(i)
setindex(i::CartesianIndex, value, d) = CartesianIndex(setindex(i.I, value, d))
iterate(::CartesianIndex) =
    error("iteration is deliberately unsupported for CartesianIndex. Use `I` rather than `I...`, or use `Tuple(I)...`")

zero(::Type{CartesianIndex{N}}) where {N} = CartesianIndex(ntuple(_ -> 0, N))
oneunit(::Type{CartesianIndex{N}}) where {N} = CartesianIndex(ntuple(_ -> 1, N))
one(I::Type{<:CartesianIndex}) = oneunit(I)
zero(i::CartesianIndex) = zero(typeof(i))
oneunit(i::CartesianIndex) = oneunit(typeof(i))
one(i::CartesianIndex) = oneunit(i)

+(i::CartesianIndex) = i
-(i::CartesianIndex) = CartesianIndex(map(-, i.I))
+(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(map(+, i.I, j.I))
-(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(map(-, i.I, j.I))
min(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(map(min, i.I, j.I))
max(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(map(max, i.I, j.I))
*(factor::Integer, i::CartesianIndex) = CartesianIndex(map(x -> factor * x, i.I))
*(i::CartesianIndex, factor::Integer) = factor * i
==(i::CartesianIndex, j::CartesianIndex) = i.I == j.I
isless(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = isless(reverse(i.I), reverse(j.I))
hash(i::CartesianIndex, h::UInt) = hash(i.I, h + 0x6a09e667f3bcc908)

function show(io::IO, i::CartesianIndex)
    print(io, "CartesianIndex(")
    print_separated(show, io, i.I)
    print(io, ")")
end

# Counts from 1. Indices that are left out stand for the start of their axis.
@inline function linear_position(shape::Tuple, position::Tuple)
    digits = ntuple(d -> (Int(length(shape[d])), d <= nfields(position) ? position[d] - Int(first(shape[d])) : 0), nfields(shape))
    return fold_tuple((offset, digit) -> offset * digit[1] + digit[2], 0, reverse(digits)) + 1
end

# `i` counts from 1 and must be valid.
@inline function cartesian_position(shape::Tuple, i::Int)
    nfields(shape) <= 1 && return map(axis -> first(axis) + i - 1, shape)
    n = length(shape[1])
    carried = div_int(i - 1, n)
    return (first(shape[1]) + i - 1 - carried * n, cartesian_position(tail(shape), carried + 1)...)
end

# Steps the first index, and carries into the next when it has reached its end. The last one runs past its end.
@inline function next_position(ranges::Tuple, position::Tuple)
    r, i = ranges[1], position[1]
    (nfields(position) == 1 || i != last(r)) && return (i + step(r), tail(position)...)
    return (first(r), next_position(tail(ranges), tail(position))...)
end

nextind(a::AbstractArray{<:Any,N}, i::CartesianIndex{N}) where {N} = CartesianIndex(next_position(axes(a), i.I))
prevind(a::AbstractArray{<:Any,N}, i::CartesianIndex{N}) where {N} =
    CartesianIndex(next_position(map(r -> last(r):-1:first(r), axes(a)), i.I))

# Threads `state` through `f(state, position)` with one loop for each list of indices, the first innermost.
@inline function fold_positions(f, state, lists::Tuple, outer::Tuple=())
    nfields(outer) == nfields(lists) && return f(state, outer)
    for i in lists[nfields(lists)-nfields(outer)]
        state = fold_positions(f, state, lists, (i, outer...))
    end
    return state
end

@inline foreach_position(f, lists::Tuple) = fold_positions((_, position) -> (f(position); nothing), nothing, lists)

struct CartesianIndices{N,R<:Tuple} <: AbstractArray{CartesianIndex{N},N}
    indices::R
end

index_range(n::Integer) = OneTo(Int(n))
index_range(r::OrdinalRange{<:Integer}) =
    eltype(r) === Int ? r : r isa AbstractUnitRange ? (Int(first(r)):Int(last(r))) : (Int(first(r)):Int(step(r)):Int(last(r)))

function CartesianIndices(extents::Tuple)
    ranges = map(index_range, extents)
    return CartesianIndices{nfields(ranges),typeof(ranges)}(ranges)
end
CartesianIndices(a::AbstractArray) = CartesianIndices(axes(a))
CartesianIndices(corner::CartesianIndex) = CartesianIndices(corner.I)

(::Colon)(from::CartesianIndex{N}, to::CartesianIndex{N}) where {N} = CartesianIndices(map(:, from.I, to.I))
(::Colon)(from::CartesianIndex{N}, by::CartesianIndex{N}, to::CartesianIndex{N}) where {N} =
    CartesianIndices(ntuple(d -> from[d]:by[d]:to[d], N))

size(region::CartesianIndices) = map(length, region.indices)
first(region::CartesianIndices) = CartesianIndex(map(first, region.indices))
last(region::CartesianIndices) = CartesianIndex(map(last, region.indices))
step(region::CartesianIndices) = CartesianIndex(map(step, region.indices))
in(i::CartesianIndex, region::CartesianIndices) = length(i) == ndims(region) && all_true(map(in, i.I, region.indices))
intersect(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N} = CartesianIndices(map(intersect, a.indices, b.indices))
reverse(region::CartesianIndices; dims=:) =
    CartesianIndices(ntuple(d -> has_dimension(dims, d) ? reverse(region.indices[d]) : region.indices[d], ndims(region)))
show(io::IO, region::CartesianIndices) = print(io, "CartesianIndices(", shown_extents(region.indices), ")")
shown_extents(ranges::Tuple) = map(r -> r isa OneTo ? last(r) : r, ranges)

has_dimension(dims, d::Int) = dims isa Colon || (dims isa Integer ? d == dims : d in dims)

@inline function getindex(region::CartesianIndices{N}, indices::Vararg{Int,N}) where {N}
    @boundscheck checkbounds(region, indices...)
    return CartesianIndex(map((r, i) -> first(r) + (i - 1) * step(r), region.indices, indices))
end

@inline function getindex(region::CartesianIndices{N}, ranges::Vararg{Union{OrdinalRange{<:Integer},Colon},N}) where {N}
    @boundscheck checkbounds(region, ranges...)
    return CartesianIndices(map((r, i) -> i isa Colon ? r : r[i], region.indices, ranges))
end
getindex(::CartesianIndices{0}) = CartesianIndex()

@inline iterate(region::CartesianIndices) = any(isempty, region.indices) ? nothing : (first(region), first(region))

@inline function iterate(region::CartesianIndices, previous::CartesianIndex)
    (ndims(region) == 0 || previous == last(region)) && return nothing
    next = CartesianIndex(next_position(region.indices, previous.I))
    return (next, next)
end

struct LinearIndices{N,R<:Tuple} <: AbstractArray{Int,N}
    indices::R
end

function LinearIndices(extents::Tuple)
    ranges = map(index_range, extents)
    return LinearIndices{nfields(ranges),typeof(ranges)}(ranges)
end
LinearIndices(a::AbstractArray) = LinearIndices(axes(a))

IndexStyle(::Type{<:LinearIndices}) = IndexLinear()
size(positions::LinearIndices) = map(length, positions.indices)
first(positions::LinearIndices) = firstindex(positions)
last(positions::LinearIndices) = lastindex(positions)
in(i::Integer, positions::LinearIndices) = checkbounds(Bool, positions, i)
show(io::IO, positions::LinearIndices) = print(io, "LinearIndices(", positions.indices, ")")

@inline function getindex(positions::LinearIndices, i::Int)
    @boundscheck checkbounds(positions, i)
    return i
end
