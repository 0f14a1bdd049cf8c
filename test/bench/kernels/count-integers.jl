# Counting in a dictionary with integer keys.
include("report.jl")

function collisions(n)
    counts = Dict{Int,Int}()
    seed = 1
    for _ in 1:n
        seed = next_seed(seed)
        key = (seed >> 8) % 100_000
        counts[key] = get(counts, key, 0) + 1
    end
    return sum(count^2 for count in values(counts))
end

report(() -> collisions(15_000_000))
