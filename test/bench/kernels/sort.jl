# Sorting numbers, and records by a key.
include("report.jl")

function sorted_sums(n)
    seed = 1
    values = Float64[]
    for _ in 1:n
        seed = next_seed(seed)
        push!(values, seed / 1e6)
    end
    records = [(values[i], i) for i in 1:n÷4]
    sort!(values)
    sort!(records, by=first)
    return sum(values[1:7:end]) + sum(last, records[1:7:end])
end

report(() -> sorted_sums(2_000_000))
