# The product of two matrices of Ints, in three loops.
include("../kernels/report.jl")

function product(a, b)
    c = zeros(Int, size(a, 1), size(b, 2))
    for j in axes(b, 2), k in axes(a, 2), i in axes(a, 1)
        c[i, j] += a[i, k] * b[k, j]
    end
    return c
end

const a = [(i * j) % 19 - 9 for i in 1:200, j in 1:200]
report(() -> sum(sum(product(a, a)) for _ in 1:25))
