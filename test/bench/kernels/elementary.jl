# exp and sin over an array.
include("report.jl")

function damped(n, rounds)
    t = [20i / n for i in 1:n]
    y = similar(t)
    total = 0.0
    for k in 1:rounds
        @. y = exp(-t / k) * sin(3t)
        total += sum(y)
    end
    return total
end

report(() -> damped(10_000, 1500))
