# The sum of the greatest common divisors of all pairs.
include("../kernels/report.jl")

function euclid(a, b)
    while b != 0
        a, b = b, a % b
    end
    return a
end

function divisor_sum(n)
    total = 0
    for a in 1:n, b in 1:n
        total += euclid(a, b)
    end
    return total
end

report(() -> divisor_sum(3000))
