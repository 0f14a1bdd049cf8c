export add, average, shout, tabulate

add(a::Float64, b::Float64) = a + b
average(xs::Vector{Float64}) = sum(xs) / length(xs)
shout(s::String) = s * "!"
tabulate(f::Function, n::Int) = sum(i -> f(Float64(i))::Float64, 1:n)
