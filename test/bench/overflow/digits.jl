# How many numbers are divisible by the sum of their digits.
include("../kernels/report.jl")

function digit_sum(n)
    total = 0
    while n > 0
        total += n % 10
        n ÷= 10
    end
    return total
end

report(() -> count(n -> n % digit_sum(n) == 0, 1:20_000_000))
