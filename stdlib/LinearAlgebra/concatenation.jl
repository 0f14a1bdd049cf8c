# In a concatenation, `I` becomes a square block that takes its size from its neighbors.

# The element type of blocks among which is a UniformScaling. Ordinary concatenations never reach this file.
struct Unsized end

Base.block_eltype(::UniformScaling) = Unsized
Base.promote_rule(::Type{Unsized}, ::Type) = Unsized

const UNKNOWN_SIZE = -1

known_size(block, d::Int) = block isa UniformScaling ? UNKNOWN_SIZE : size(block, d)

function sized(block, n::Int)
    block isa UniformScaling || return block
    n == UNKNOWN_SIZE && throw_invalid("concatenation of only UniformScaling objects cannot determine the matrix size")
    return Matrix(block, n, n)
end

function Base.join_along(::Type{Unsized}, along::Val{D}, blocks::Tuple) where {D}
    n = maximum(map(block -> known_size(block, 3 - D), blocks))
    return cat_along(along, map(block -> sized(block, n), blocks)...)
end

function Base.join_rows(::Type{Unsized}, counts, blocks::Tuple)
    row_of = [row for row in 1:length(counts) for _ in 1:counts[row]]
    block_heights, widths = (collect(map(block -> known_size(block, d), blocks)) for d in 1:2)
    heights = [maximum(block_heights[row_of.==row]) for row in 1:length(counts)]
    # A row of nothing but scalings shares out the width of the other rows.
    row_width(row) = sum(width -> width == UNKNOWN_SIZE ? heights[row] : width, widths[row_of.==row])
    known = findfirst(!=(UNKNOWN_SIZE), heights)
    for row in 1:length(counts)
        heights[row] == UNKNOWN_SIZE && known !== nothing && (heights[row] = row_width(known) ÷ counts[row])
    end
    return hvcat(counts, ntuple(k -> sized(blocks[k], heights[row_of[k]]), nfields(blocks))...)
end
