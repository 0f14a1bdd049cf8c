# Ranges: construction, exact float values, indexing and arithmetic.

function attempt(f)
    try
        println(f())
    catch e
        println(typeof(e))
    end
end

println(1:2:10, " ", 10:-3:0, " ", 5:4, " ", 5:1, " ", 1:2:0, " ", 'a':2:'f', " ", 1//2:3)
println(length(typemin(Int):4:typemax(Int)), " ", last(typemin(Int):4:typemax(Int)), " ", length(0x00:0xff))
println(collect(Int8(-120):Int8(100):Int8(127)), " ", collect(0x03:-1:0x01))

println(collect(0:0.1:1))
println(collect(0.1:0.1:0.3), " ", length(0.1:0.2:1.7), " ", collect(1.0:-0.25:0.3), " ", 1.0:0.0)
println(typeof(0:0.5:1))
println(typeof(0.0f0:0.5f0:1.0f0), " ", collect(0.0f0:0.1f0:0.3f0))
println(range(0, 1, length=5), " ", range(1, step=3, length=4), " ", range(stop=10, length=3), " ", range(length=3))
println(range(0.1, step=0.1, length=3), " ", range(stop=1.0, step=0.5, length=3), " ", range(2, 2, 3))
let r = range(0, 2π, length=100)
    println(first(r), " ", last(r) == 2π, " ", length(r))
end
println(LinRange(0, 1, 5), " ", collect(LinRange(0, 1, 5)), " ", collect(logrange(1, 1000, 4)))
display(LinRange(1, 2, 3))

println((1:10)[2:4], " ", (1:2:20)[end:-3:1], " ", (0:0.1:1)[4:2:8], " ", ('a':'z')[2:3], " ", (1:10)[5:4])
println(reverse(1:3), " ", reverse(0:0.1:0.3), " ", reverse(LinRange(0, 1, 3)), " ", collect(reverse(1:0)))
println(intersect(1:10, 5:20), " ", intersect(0:4:100, 2:6:50), " ", intersect(20:-2:0, 3:9))
println(isempty(intersect(0:2:9, 1:2:9)), " ", issubset(2:3, 1:3), " ", 1:1:3 == 1:3, " ", 1:0 == 5:4)
println((0.3 in 0:0.1:1, 0.35 in 0:0.1:1, 7 in 1:3:10, 8 in 1:3:10, 2.0 in 1:3, 2.5 in 1:3, 'c' in 'a':2:'z'))

println((1:3) .+ 1, " ", 2 * (1:3), " ", (1:3) / 2, " ", 10 .- (1:3), " ", -(1:3), " ", (1:3) + (2:2:6))
println((1:3) .+ 0.5, " ", collect((0:0.1:0.3) .* 3), " ", collect(0.1 * (1:3)), " ", (1:3) .* 0)
println(sum(1:10^9), " ", sum(10:-3:1), " ", sum(1:0), " ", sum(0:0.1:1), " ", sum(0xf0:0xff))
println(extrema(10:-3:0), " ", argmax(5:-1:1), " ", mod(0, 1:3), " ", sort(3:-1:1), " ", sort(1:3; rev=true))
println([1:2, 1:2:5])

attempt(() -> 1:0:3)
attempt(() -> 1.0:0.0:3.0)
attempt(() -> (1:3)[4])
attempt(() -> (1:3)[2:4])
attempt(() -> maximum(1:0))
attempt(() -> range(1, 2, length=1))
attempt(() -> range(1, 5, step=1, length=5))
attempt(() -> (1:3) + (1:4))
