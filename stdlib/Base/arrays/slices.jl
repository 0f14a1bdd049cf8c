# Taking an array apart into slices, and putting slices together.

export AbstractSlices, Slices, RowSlices, ColumnSlices, eachrow, eachcol, eachslice, mapslices, stack, hvncat

abstract type AbstractSlices{T,N} <: AbstractArray{T,N} end

# For each dimension of the parent, `slicemap` has a colon, or which of the slices' own indices goes there.
struct Slices{P,SM,AX,S,N} <: AbstractSlices{S,N}
    parent::P
    slicemap::SM
    axes::AX
end

const RowSlices{P<:AbstractMatrix,AX,S<:AbstractVector} = Slices{P,Tuple{Int,Colon},AX,S,1}
const ColumnSlices{P<:AbstractMatrix,AX,S<:AbstractVector} = Slices{P,Tuple{Colon,Int},AX,S,1}

function Slices(a::AbstractArray, slicemap::Tuple, shape::Tuple)
    S = result_type(() -> view(a, slicemap...))
    return Slices{typeof(a),typeof(slicemap),typeof(shape),S,nfields(shape)}(a, slicemap, shape)
end

size(s::Slices) = map(length, s.axes)
axes(s::Slices) = s.axes
parent(s::Slices) = s.parent
slice_indices(s::Slices, indices::Tuple) = map(k -> k isa Colon ? k : getfield(indices, k), s.slicemap)

@inline function getindex(s::Slices{P,SM,AX,S,N}, indices::Vararg{Int,N}) where {P,SM,AX,S,N}
    @boundscheck checkbounds(s, indices...)
    return @inbounds view(s.parent, slice_indices(s, indices)...)
end

function setindex!(s::Slices{P,SM,AX,S,N}, values, indices::Vararg{Int,N}) where {P,SM,AX,S,N}
    s.parent[slice_indices(s, indices)...] = values
    return s
end

eachrow(a::AbstractMatrix) = Slices(a, (1, :), (axes(a, 1),))
eachcol(a::AbstractMatrix) = Slices(a, (:, 1), (axes(a, 2),))
eachrow(v::AbstractVector) = eachrow(reshape(v, Val(2)))
eachcol(v::AbstractVector) = eachcol(reshape(v, Val(2)))

function eachslice(a::AbstractArray; dims, drop::Bool=true)
    for d in dims
        1 <= d <= ndims(a) || throw(DimensionMismatch("Invalid dimension $d"))
        count(==(d), dims) == 1 || throw(DimensionMismatch("Dimensions $dims are not unique"))
    end
    chosen = dims isa Integer ? (Int(dims),) : dims
    return with_dimensions(marks -> slices_along(a, chosen, marks, drop), chosen, Val(ndims(a) - 1))
end

# `marks` has the dimensions as `Val`s, since the type of a slice depends on them.
function slices_along(a::AbstractArray, dims::Dims, marks::Tuple, drop::Bool)
    slicemap = ntuple(d -> !is_marked_dimension(Val(d), marks) ? (:) : drop ? place_in_order(dims, d) : d, ndims(a))
    drop && return Slices(a, slicemap, map(d -> axes(a, d), dims))
    return Slices(a, slicemap, map((k, axis) -> k isa Colon ? OneTo(1) : axis, slicemap, axes(a)))
end

is_marked_dimension(d::Val, marks::Tuple) = fold_tuple((found, mark) -> found | (mark === d), false, marks)

function mapslices(f, a::AbstractArray; dims)
    require_one_based_indexing(a)
    all(>=(1), dims) || throw_invalid("dimension must be ≥ 1")
    return with_dimension(k -> map_slices_of_rank(f, a, dims, Val(unwrap_val(k) - 1)), length(dims) + 1, Val(ndims(a)))
end

function map_slices_of_rank(f, a::AbstractArray, dims, ::Val{K}) where {K}
    K == 0 && return map(f, a)
    slice_size = ntuple(k -> Int(size(a, nth_dimension(dims, k))), K)
    others = CartesianIndices(ntuple(d -> has_dimension(dims, d) ? 1 : size(a, d), ndims(a)))
    ranges = i -> ntuple(d -> has_dimension(dims, d) ? (1:Int(size(a, d))) : (i[d]:i[d]), ndims(a))
    results = [f(reshape(gather(a, ranges(i)), slice_size)) for i in others]
    leading = results[1]
    # The dimensions of a result take the places of the sliced ones, in order.
    block = ntuple(d -> has_dimension(dims, d) ? block_length(leading, count(<=(d), dims)) : 1, ndims(a))
    element_count(block) == (leading isa AbstractArray ? length(leading) : 1) ||
        throw(DimensionMismatch("mapslices cannot assign slice f(x) of size $(size(leading)) into output of size $block"))
    combined = similar(a, block_eltype(leading), map(*, block, size(others)))
    for i in others
        result = results[i]
        place_block!(combined, map(k -> k - 1, i.I), result isa AbstractArray ? reshape(result, block) : fill(result, block))
    end
    return combined
end

# The nth smallest of `dims`.
function nth_dimension(dims, n::Int)
    for d in dims
        count(<=(d), dims) == n && return Int(d)
    end
    throw_invalid("dimensions must be unique")
end

stack(f, items, others...; dims=:) = stack(Generator(f, items, others...); dims)

function stack(items; dims=:)
    slices = [x isa AbstractArray ? x : collect(x) for x in items]
    isempty(slices) && throw_invalid("`stack` on an empty collection is not allowed")
    inner = size(slices[1])
    T = isconcretetype(eltype(slices)) ? eltype(eltype(slices)) : mapreduce(eltype, promote_type, slices)
    stacked = similar(slices[1], T, (inner..., (dims isa Colon ? size(slices) : length(slices))...))
    for k in 1:length(slices)
        slice = slices[k]
        size(slice) == inner || throw_uneven_slices(size(slice), inner)
        copy_stretch!(stacked, (k - 1) * length(slice) + 1, slice, firstindex(slice), Int(length(slice)))
    end
    dims isa Colon && return stacked
    rank = ndims(stacked)
    1 <= dims <= rank || throw_invalid("cannot stack slices ndims(x) = $(rank - 1) along dims = $dims")
    return dims == rank ? stacked : permutedims(stacked, ntuple(d -> d == dims ? rank : d - (d > dims), ndims(stacked)))
end

@cold function throw_uneven_slices(dims::Tuple, leading::Tuple)
    given, expected = map(n -> 1:n, dims), map(n -> 1:n, leading)
    throw(DimensionMismatch("stack expects uniform slices, got axes(x) == $given while first had $expected"))
end

hvncat(d::Int, blocks...) = cat(blocks...; dims=d)
hvncat(layout::Tuple, row_first::Bool, blocks...) = typed_hvncat(common_eltype(blocks), layout, row_first, blocks...)

# Joins neighbouring pieces one dimension at a time. `layout` gives for each dimension either how many pieces make a
# group, or how many of the original blocks each group holds.
function typed_hvncat(::Type{T}, layout::Tuple, row_first::Bool, blocks...) where {T}
    rank = common_rank(Val(nfields(layout)), blocks)
    pieces = Array{T,unwrap_val(rank)}[]
    foreach(x -> push!(pieces, join_blocks(T, 1, rank, (x isa AbstractArray ? Array(x) : x,))), blocks)
    weights = ones(Int, length(pieces))
    for level in 1:nfields(layout)
        d = row_first && level <= 2 <= nfields(layout) ? 3 - level : level
        groups = layout isa Dims ? equal_rows(layout[d], length(pieces)) : group_sizes(weights, collect(layout[level]))
        ranges = consecutive_ranges(groups)
        pieces = join_groups(pieces, ranges, d)
        weights = group_totals(weights, ranges)
    end
    length(pieces) == 1 || throw_invalid("the number of elements does not match the shape given to hvncat")
    return pieces[1]
end

join_groups(pieces::Vector{Array{T,N}}, ranges, d::Int) where {T,N} =
    Array{T,N}[join_blocks(T, d, Val(N), splat_values(pieces[r])) for r in ranges]
group_totals(weights::Vector{Int}, ranges) = Int[sum(weights[r]) for r in ranges]

function consecutive_ranges(lengths::Vector{Int})
    ranges = UnitRange{Int}[]
    for n in lengths
        stop = isempty(ranges) ? 0 : last(last(ranges))
        push!(ranges, stop+1:stop+n)
    end
    return ranges
end

# How many of the weights add up to each of the totals in turn.
function group_sizes(weights::Vector{Int}, totals::Vector{Int})
    sizes = zeros(Int, length(totals))
    k = 0
    for group in 1:length(totals)
        remaining = totals[group]
        while remaining > 0 && k < length(weights)
            remaining -= weights[k+=1]
            sizes[group] += 1
        end
        remaining == 0 || throw_invalid("the number of elements does not match the shape given to hvncat")
    end
    k == length(weights) || throw_invalid("the number of elements does not match the shape given to hvncat")
    return sizes
end
