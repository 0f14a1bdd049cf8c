# Reversing, shifting, rotating, repeating, and permuting dimensions.

export reverse, reverse!, reverseind, circshift, circshift!, circcopy!, rotl90, rotr90, rot180, repeat, permutedims,
    permutedims!, PermutedDimsArray

reverse(a::AbstractArray; dims=:) = reverse!(copymutable(a); dims)
reverse(v::AbstractVector, start::Integer, stop::Integer=lastindex(v)) = reverse!(copymutable(v), start, stop)
reverseind(v::AbstractVector, i::Integer) = firstindex(v) + lastindex(v) - i

function reverse!(v::AbstractVector, start::Integer, stop::Integer=lastindex(v))
    start < stop || return v
    checkbounds(v, start:stop)
    return reverse_stretch!(v, Int(start), Int(stop))
end

function reverse_stretch!(a::AbstractArray, start::Int, stop::Int)
    @inbounds for k in 0:((stop-start+1)>>1)-1
        a[start+k], a[stop-k] = a[stop-k], a[start+k]
    end
    return a
end

function reverse!(a::AbstractArray; dims=:)
    # Reversing every dimension reverses the linear order.
    dims isa Colon && return reverse_stretch!(a, firstindex(a), lastindex(a))
    for d in dims
        1 <= d <= ndims(a) && count(==(d), dims) == 1 || throw_invalid("invalid dimension $d in reverse!")
    end
    shape = axes(a)
    foreach_position(shape) do i
        mirrored = ntuple(d -> has_dimension(dims, d) ? first(shape[d]) + last(shape[d]) - i[d] : i[d], ndims(a))
        if linear_position(shape, i) < linear_position(shape, mirrored)
            @inbounds a[i...], a[mirrored...] = a[mirrored...], a[i...]
        end
    end
    return a
end

circshift(a::AbstractArray, shifts) = circshift!(similar(a), a, shifts)
circshift(t::Tuple, shift::Integer) = ntuple(i -> t[mod1(i - shift, nfields(t))], nfields(t))

function circshift!(destination::AbstractArray, source::AbstractArray, shifts)
    require_one_based_indexing(destination, source)
    size(destination) == size(source) || throw_invalid("indices of src and dest must match")
    isempty(source) && return destination
    mightalias(destination, source) && throw_invalid("dest and src must not share memory in circshift!")
    shape = axes(source)
    by = ntuple(d -> d <= length(shifts) ? mod(Int(shifts[d]), size(source, d)) : 0, max(ndims(source), 1))
    height = Int(size(source, 1))
    fold_positions(1, ntuple(d -> shape[d+1], max(ndims(source) - 1, 0))) do from, column
        moved = ntuple(d -> mod(column[d] + by[d+1] - 1, length(shape[d+1])) + 1, nfields(column))
        to = linear_position(shape, (1, moved...))
        copy_stretch!(destination, to + by[1], source, from, height - by[1])
        copy_stretch!(destination, to, source, from + height - by[1], by[1])
        from + height
    end
    return destination
end

function circshift!(v::AbstractVector, shift::Integer)
    isempty(v) && return v
    split = firstindex(v) + mod(Int(shift), length(v))
    reverse!(v)
    reverse_stretch!(v, firstindex(v), split - 1)
    return reverse_stretch!(v, split, lastindex(v))
end

# Elements keep their indices, modulo the length of each axis.
function circcopy!(destination::AbstractArray, source::AbstractArray)
    size(destination) == size(source) || throw(DimensionMismatch("src and dest must have the same sizes"))
    mightalias(destination, source) && throw_invalid("dest and src must not share memory in circcopy!")
    foreach_position(i -> (destination[i...] = source[map(mod, i, axes(source))...]), axes(destination))
    return destination
end

# An array like `a`, whose element at each position is that of `a` at `source(position...)`.
function rearranged(source, a::AbstractArray, dims::Dims)
    require_one_based_indexing(a)
    result = similar(a, dims)
    foreach_position(i -> (@inbounds result[i...] = a[source(i...)...]), axes(result))
    return result
end

rotl90(a::AbstractMatrix) = rearranged((i, j) -> (j, size(a, 2) + 1 - i), a, reverse(size(a)))
rotr90(a::AbstractMatrix) = rearranged((i, j) -> (size(a, 1) + 1 - j, i), a, reverse(size(a)))
rot180(a::AbstractMatrix) = reverse(a)
rotr90(a::AbstractMatrix, turns::Integer) = rotl90(a, -mod(Int(turns), 4))
rot180(a::AbstractMatrix, turns::Integer) = isodd(turns) ? rot180(a) : copy(a)

function rotl90(a::AbstractMatrix, turns::Integer)
    k = mod(turns, 4)
    return k == 1 ? rotl90(a) : k == 2 ? rot180(a) : k == 3 ? rotr90(a) : copy(a)
end

repeat(a::AbstractArray, counts::Integer...) = repeat(a; outer=counts)

function repeat(a::AbstractArray; inner=nothing, outer=nothing)
    require_one_based_indexing(a)
    within, around = repeat_counts(inner), repeat_counts(outer)
    inner === nothing || nfields(within) >= ndims(a) ||
        throw_invalid("number of inner repetitions cannot be less than number of dimensions of input array")
    rank = max(ndims(a), max(nfields(within), nfields(around)))
    return gather(a, ntuple(d -> repeated_indices(Int(size(a, d)), count_at(within, d), count_at(around, d)), rank))
end

repeat_counts(counts) = counts === nothing ? () : map(Int, (counts...,))
count_at(counts::Tuple, d::Int) = d <= nfields(counts) ? counts[d] : 1

function repeated_indices(n::Int, inner::Int, outer::Int)
    (inner < 0 || outer < 0) && throw_invalid("no repetition count may be negative")
    indices = Vector{Int}(undef, n * inner * outer)
    k = 0
    for _ in 1:outer, i in 1:n, _ in 1:inner
        @inbounds indices[k+=1] = i
    end
    return indices
end

permutedims(v::AbstractVector) = reshape(v, (1, Int(length(v))))
permutedims(a::AbstractMatrix) = rearranged((i, j) -> (j, i), a, reverse(size(a)))

function permutedims(a::AbstractArray, order)
    inverse = inverse_order(order, a)
    return rearranged((i...) -> map(d -> i[d], inverse), a, ntuple(d -> Int(size(a, order[d])), ndims(a)))
end

function permutedims!(destination::AbstractArray, source::AbstractArray, order)
    permuted = permutedims(source, order)
    size(destination) == size(permuted) || throw(DimensionMismatch("destination tensor of incorrect size"))
    return copyto!(destination, permuted)
end

# For each dimension of `a`, its place in `order`.
function inverse_order(order, a::AbstractArray)
    length(order) == ndims(a) || throw_invalid("expected permutation of size $(ndims(a)), but length(perm)=$(length(order))")
    return ntuple(d -> place_in_order(order, d), ndims(a))
end

function place_in_order(order, d::Int)
    for k in 1:length(order)
        order[k] == d && return k
    end
    throw_invalid("input is not a permutation")
end

struct PermutedDimsArray{T,N,order,inverse,A<:AbstractArray} <: AbstractArray{T,N}
    parent::A
end

function PermutedDimsArray(a::AbstractArray{T,N}, order) where {T,N}
    inverse_order(order, a)
    forward = ntuple(d -> Int(order[d]), N)
    # Written as a sum, the inverse is a constant whenever the order is.
    inverse = ntuple(d -> +(0, ntuple(k -> k * (forward[k] == d), N)...), N)
    return PermutedDimsArray{T,N,forward,inverse,typeof(a)}(a)
end

parent(a::PermutedDimsArray) = a.parent
dimension_order(::PermutedDimsArray{T,N,order}) where {T,N,order} = order
size(a::PermutedDimsArray) = map(d -> size(a.parent, d), dimension_order(a))
strides(a::PermutedDimsArray) = map(d -> stride(a.parent, d), dimension_order(a))
unaliascopy(a::PermutedDimsArray) = typeof(a)(unaliascopy(a.parent))

@inline function getindex(a::PermutedDimsArray{T,N,order,inverse}, indices::Vararg{Int,N}) where {T,N,order,inverse}
    @boundscheck checkbounds(a, indices...)
    return @inbounds a.parent[map(d -> indices[d], inverse)...]
end

@inline function setindex!(a::PermutedDimsArray{T,N,order,inverse}, x, indices::Vararg{Int,N}) where {T,N,order,inverse}
    @boundscheck checkbounds(a, indices...)
    @inbounds a.parent[map(d -> indices[d], inverse)...] = x
    return a
end
