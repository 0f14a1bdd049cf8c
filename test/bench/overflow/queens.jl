# Backtracking, with sums and differences as indices.
include("../kernels/report.jl")

function placements(row, n, columns, rising, falling)
    row > n && return 1
    count = 0
    for column in 1:n
        (columns[column] || rising[row+column] || falling[row-column+n]) && continue
        columns[column] = rising[row+column] = falling[row-column+n] = true
        count += placements(row + 1, n, columns, rising, falling)
        columns[column] = rising[row+column] = falling[row-column+n] = false
    end
    return count
end

report(() -> sum(placements(1, n, fill(false, n), fill(false, 2n), fill(false, 2n)) for n in 8:12))
