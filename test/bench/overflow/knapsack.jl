# Dynamic programming over a table of Ints.
include("../kernels/report.jl")

function best_value(weights, values, capacity)
    best = zeros(Int, capacity + 1)
    for (weight, value) in zip(weights, values)
        for room in capacity:-1:weight
            best[room+1] = max(best[room+1], best[room-weight+1] + value)
        end
    end
    return best[end]
end

report(() -> best_value([17i % 301 + 1 for i in 1:10_000], [31i % 997 for i in 1:10_000], 20_000))
