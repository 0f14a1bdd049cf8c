# Printing numbers and parsing them again.
include("report.jl")

function round_trips(n)
    seed, total = 1, 0.0
    for _ in 1:n
        seed = next_seed(seed)
        total += parse(Int, string(seed)) + parse(Float64, string(seed / 1e4))
    end
    return total
end

report(() -> round_trips(600_000))
