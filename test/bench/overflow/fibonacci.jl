# Recursion with nothing but a comparison and three sums in it.
include("../kernels/report.jl")

fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2)

report(() -> fib(39))
