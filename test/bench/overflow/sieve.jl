# The sum of the primes below a limit.
include("../kernels/report.jl")

function prime_sum(limit)
    is_composite = zeros(Bool, limit)
    total = 0
    for n in 2:limit
        is_composite[n] && continue
        total += n
        multiple = n * n
        while multiple <= limit
            is_composite[multiple] = true
            multiple += n
        end
    end
    return total
end

report(() -> sum(prime_sum(1_000_000 + round) for round in 1:60))
