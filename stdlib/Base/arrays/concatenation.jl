# Array literals and concatenation. A value that is not an array is a block of one element.

export vcat, hcat, hvcat, cat

function vector_of(::Type{T}, values::Tuple) where {T}
    v = Vector{T}(undef, nfields(values))
    fold_tuple((offset, x) -> (set_element_at!(v, offset, x); offset + 1), 0, values)
    return v
end

# T[a, b] and [a, b]
getindex(::Type{T}, values...) where {T} = vector_of(T, values)
vect() = Vector{Any}(undef, 0)
vect(values...) = vector_of(regional(promote_typeof(values...), values), values)

block_eltype(x) = x isa AbstractArray ? eltype(x) : typeof(x)
block_length(x, d::Int) = x isa AbstractArray ? Int(size(x, d)) : 1
block_size(x, ::Val{N}) where {N} = ntuple(d -> block_length(x, d), N)
has_no_arrays(blocks::Tuple) = blocks isa Tuple{Vararg{Number}} || all_true(map(x -> !(x isa AbstractArray), blocks))

# These two start from the first block, so that blocks of one type give one answer however many there are.
common_eltype(blocks::Tuple) = fold_tuple((T, x) -> promote_type(T, block_eltype(x)), block_eltype(blocks[1]), blocks)
common_rank(least::Val, blocks::Tuple) = fold_tuple(larger_rank, larger_rank(least, blocks[1]), blocks)
larger_rank(rank::Val{N}, x) where {N} = x isa AbstractArray && ndims(x) > N ? Val(ndims(x)) : rank

promote_eltype(collections...) = fold_tuple((T, x) -> promote_type(T, eltype(x)), Bottom, collections)
array_like(x, ::Type{T}, dims::Dims) where {T} = x isa AbstractArray ? similar(x, T, dims) : Array{T}(undef, dims)

# `corner` counts the elements that lie before the block in each dimension.
function place_block!(result::AbstractArray, corner::Dims, x)
    shape = axes(result)
    if !(x isa AbstractArray)
        result[linear_position(shape, map(n -> n + 1, corner))] = x
        return
    end
    height = block_length(x, 1)
    columns = ntuple(d -> corner[d+1]+1:corner[d+1]+block_length(x, d + 1), ndims(result) - 1)
    fold_positions(firstindex(x), columns) do from, column
        copy_stretch!(result, linear_position(shape, (corner[1] + 1, column...)), x, from, height)
        from + height
    end
    return
end

@cold throw_block_mismatch(d, expected, got) = throw(DimensionMismatch("mismatch in dimension $d (expected $expected got $got)"))

# The blocks follow each other in the dimensions `dims`. With several of those, they lie along a diagonal among zeros.
function join_blocks(::Type{T}, dims, rank::Val{N}, blocks::Tuple) where {T,N}
    origin = ntuple(_ -> 0, N)
    leading = block_size(blocks[1], rank)
    advance = (corner, x) -> ntuple(d -> has_dimension(dims, d) ? corner[d] + block_length(x, d) : 0, N)
    far_corner = fold_tuple(origin, blocks) do corner, x
        for d in 1:N
            has_dimension(dims, d) || block_length(x, d) == leading[d] || throw_block_mismatch(d, leading[d], block_length(x, d))
        end
        advance(corner, x)
    end
    result = array_like(blocks[1], T, ntuple(d -> has_dimension(dims, d) ? far_corner[d] : leading[d], N))
    dims isa Integer || length(dims) == 1 || fill!(result, zero(T))
    fold_tuple((corner, x) -> (place_block!(result, corner, x); advance(corner, x)), origin, blocks)
    return result
end

function join_along(::Type{T}, along::Val{D}, blocks::Tuple) where {T,D}
    has_no_arrays(blocks) || return join_blocks(T, D, common_rank(along, blocks), blocks)
    v = vector_of(T, blocks)
    return D == 1 ? v : window(v.buffer, v.start, ntuple(d -> d == D ? length(v) : 1, D))
end

cat_along(::Val{D}) where {D} = Array{Any}(undef, ntuple(_ -> 0, D))
cat_along(along::Val, blocks...) = join_along(common_eltype(blocks), along, blocks)
with_element_type(::Type{T}, a::AbstractArray) where {T} = eltype(a) === T ? a : copyto!(similar(a, T), a)

vcat() = vect()
hcat() = vect()
vcat(blocks...) = join_along(common_eltype(blocks), Val(1), blocks)
hcat(blocks...) = join_along(common_eltype(blocks), Val(2), blocks)
typed_vcat(::Type{T}, blocks...) where {T} = join_along(T, Val(1), blocks)
typed_hcat(::Type{T}, blocks...) where {T} = join_along(T, Val(2), blocks)

unwrap_val(x) = x
unwrap_val(::Val{x}) where {x} = x

function cat(blocks...; dims)
    along = unwrap_val(dims)
    all(>(0), along) || throw_invalid("All cat dimensions must be positive integers, but got $along")
    highest = along isa Integer ? Int(along) : along isa Tuple ? fold_tuple(max, 1, along) : Int(maximum(along))
    isempty(blocks) && return vect()
    return join_blocks(common_eltype(blocks), along, common_rank(Val(highest), blocks), blocks)
end

hvcat(rows::Union{Integer,Dims}) = vect()
hvcat(rows::Union{Integer,Dims}, blocks...) = join_rows(common_eltype(blocks), rows, blocks)
typed_hvcat(::Type{T}, rows::Union{Integer,Dims}, blocks...) where {T} = join_rows(T, rows, blocks)

function join_rows(::Type{T}, rows, blocks::Tuple) where {T}
    counts = rows isa Integer ? equal_rows(Int(rows), nfields(blocks)) : vector_of(Int, rows)
    has_no_arrays(blocks) && return matrix_by_rows(counts, vector_of(T, blocks))
    rank = common_rank(Val(2), blocks)
    corners, extent = lay_out_rows(counts, vector_of(Dims{unwrap_val(rank)}, map(x -> block_size(x, rank), blocks)))
    result = array_like(blocks[1], T, extent)
    fold_tuple((k, x) -> (place_block!(result, corners[k], x); k + 1), 1, blocks)
    return result
end

function equal_rows(width::Int, count::Int)
    rem(count, width) == 0 || throw_invalid("number of arrays $count is not a multiple of the requested number of block columns $width")
    return fill(width, div(count, width))
end

@cold throw_row_mismatch(row, expected, got) =
    throw(DimensionMismatch("row $row has mismatched number of columns (expected $expected, got $got)"))
@cold throw_block_count(expected, got) =
    throw_invalid("argument count does not match specified shape (expected $expected, got $got)")

function matrix_by_rows(counts::Vector{Int}, values::Vector{T}) where {T}
    height, width = length(counts), counts[1]
    height * width == length(values) || throw_block_count(height * width, length(values))
    result = Matrix{T}(undef, (height, width))
    @inbounds for i in 1:height
        counts[i] == width || throw_row_mismatch(i, width, counts[i])
        for j in 1:width
            result[i, j] = values[(i-1)*width+j]
        end
    end
    return result
end

# The corner of each block, and the size of the whole.
function lay_out_rows(counts::Vector{Int}, sizes::Vector{Dims{N}}) where {N}
    corners = Dims{N}[]
    top = width = 0
    for row in 1:length(counts)
        length(corners) + counts[row] <= length(sizes) || throw_block_count(length(corners) + counts[row], length(sizes))
        height = sizes[length(corners)+1][1]
        left = 0
        for _ in 1:counts[row]
            dims = sizes[length(corners)+1]
            dims[1] == height || throw(DimensionMismatch("mismatched height in block row $row (expected $height, got $(dims[1]))"))
            for d in 3:N
                dims[d] == sizes[1][d] || throw_block_mismatch(d, sizes[1][d], dims[d])
            end
            push!(corners, (top, left, ntuple(_ -> 0, N - 2)...))
            left += dims[2]
        end
        row == 1 || left == width || throw_row_mismatch(row, width, left)
        top, width = top + height, left
    end
    length(corners) == length(sizes) || throw_block_count(length(corners), length(sizes))
    return corners, (top, width, drop_elements(sizes[1], 2)...)
end
