# The longest Collatz chain that starts below a limit.
include("../kernels/report.jl")

function chain_length(n)
    steps = 1
    while n != 1
        n = iseven(n) ? n ÷ 2 : 3n + 1
        steps += 1
    end
    return steps
end

report(() -> maximum(chain_length, 1:1_000_000))
