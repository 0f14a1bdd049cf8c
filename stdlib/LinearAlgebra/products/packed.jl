# The product of large Float64 matrices, blocked for registers. A 4×4 tile of the result stays in eight vector registers
# while strips of the factors stream past it. The strips are first copied into the order in which they are read.

const TILE = 4
const PACKED_ROWS = 512
const PACKED_DEPTH = 256

# Strips of four rows, one after another, each column by column. Rows past the end are zeros.
function pack_rows!(packed, A, rows, depth)
    @inbounds for k in depth, i in first(rows):TILE:last(rows)
        at = (i - first(rows)) * length(depth) + TILE * (k - first(depth)) + 1
        for r in 0:TILE-1
            packed[at+r] = i + r <= last(rows) ? A[i+r, k] : 0.0
        end
    end
    return
end

# Four columns, row by row. Each element is there twice, so that one load fills both lanes of a vector.
function pack_columns!(packed, B, depth, j::Int)
    at = 0
    @inbounds for k in depth, c in 0:TILE-1
        packed[at+1] = packed[at+2] = j + c <= size(B, 2) ? B[k, j+c] : 0.0
        at += 2
    end
    return
end

tile_row(n::Int) = (n - 1) & 3
tile_column(n::Int) = (n - 1) >> 2

@inline function add_outer_product(tile, a, a_at::Int, b, b_at::Int)
    @inline term(n) = @inbounds a[a_at+tile_row(n)] * b[b_at+2tile_column(n)+tile_row(n)&1]
    return map(+, tile, ntuple(term, Val(16)))
end

@noinline function add_strips!(C, i::Int, j::Int, a, a_at::Int, b, steps::Int)
    is_inside(n) = (i + tile_row(n) <= size(C, 1)) & (j + tile_column(n) <= size(C, 2))
    tile = ntuple(n -> is_inside(n) ? @inbounds(C[i+tile_row(n), j+tile_column(n)]) : 0.0, Val(16))
    for step in 0:steps-1
        tile = add_outer_product(tile, a, a_at + TILE * step, b, 1 + 2TILE * step)
    end
    map(ntuple(identity, Val(16)), tile) do n, x
        is_inside(n) && @inbounds C[i+tile_row(n), j+tile_column(n)] = x
    end
    return
end

function add_packed_product!(C, A, B)
    m, n, whole_depth = size(A, 1), size(B, 2), size(A, 2)
    a = Vector{Float64}(undef, (min(m, PACKED_ROWS) + TILE) * min(whole_depth, PACKED_DEPTH))
    b = Vector{Float64}(undef, 2TILE * min(whole_depth, PACKED_DEPTH))
    for first_k in 1:PACKED_DEPTH:whole_depth, first_i in 1:PACKED_ROWS:m
        rows, depth = first_i:min(first_i + PACKED_ROWS - 1, m), first_k:min(first_k + PACKED_DEPTH - 1, whole_depth)
        pack_rows!(a, A, rows, depth)
        for j in 1:TILE:n
            pack_columns!(b, B, depth, j)
            for i in first_i:TILE:last(rows)
                add_strips!(C, i, j, a, 1 + (i - first_i) * length(depth), b, length(depth))
            end
        end
    end
    return C
end
