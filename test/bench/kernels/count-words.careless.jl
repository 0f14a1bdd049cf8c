# A global `Dict()`.
include("report.jl")

counts = Dict()
seed = 1
report() do
    for _ in 1:3_000_000
        global seed = next_seed(seed)
        word = "word" * string((seed >> 8) % 20_000)
        if haskey(counts, word)
            counts[word] += 1
        else
            counts[word] = 1
        end
    end
    sum([count^2 for (_, count) in counts])
end
