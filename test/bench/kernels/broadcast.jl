# A fused broadcast, and a reduction of its result.
include("report.jl")

function relax(n, rounds)
    x = [i / n for i in 1:n]
    y = [1 - i / n for i in 1:n]
    z = similar(x)
    total = 0.0
    for round in 1:rounds
        a = 1 + round / rounds
        z .= a .* x .^ 2 .+ 0.5 .* y .- x .* y
        total += sum(z)
    end
    return total
end

report(() -> relax(4000, 100_000))
