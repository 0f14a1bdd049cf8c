# The product of two 512×512 matrices.
include("report.jl")

function products(n, rounds)
    a = [(i + 2j) % 7 / 7 for i in 1:n, j in 1:n]
    b = [(3i + j) % 5 / 5 for i in 1:n, j in 1:n]
    return sum(sum(a * b) for _ in 1:rounds)
end

report(() -> products(512, 24))
