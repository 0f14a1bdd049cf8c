# Counting in a dictionary with string keys.
include("report.jl")

function collisions(n)
    counts = Dict{String,Int}()
    seed = 1
    for _ in 1:n
        seed = next_seed(seed)
        word = "word$((seed >> 8) % 20_000)"
        counts[word] = get(counts, word, 0) + 1
    end
    return sum(count^2 for count in values(counts))
end

report(() -> collisions(3_000_000))
