# Lazy iterators, destructuring, tuples and named tuples.
using Base.Iterators
attempt(f) = try f() catch e; typeof(e) end

println(collect(zip(1:9, "ab", countfrom(0.5))), " ", collect(enumerate((:x, :y))), " ", map(+, [1, 2], 10:10:30))
println(collect(product(1:2, "ab")), " ", size(product(1:2, zeros(3, 4))), " ", collect(product(1:0, 1:2)) |> size)
println(collect(flatten([[1], Int[], [2, 3]])), " ", collect(flatmap(n -> 1:n, 1:3)), " ", collect(flatten((1:2, [3.5]))))
println(collect(take(cycle("ab"), 3)), " ", collect(drop(1:5, 3)), " ", collect(repeated(0, 2)), " ", collect(cycle(1:2, 2)))
println(collect(takewhile(<(3), countfrom())), " ", collect(dropwhile(isodd, [1, 2, 3])), " ", first(countfrom(5, 5), 2))
println(collect.(partition([1, 2, 3], 2)), " ", collect(partition(1:5, 2)), " ", collect(partition((i for i in 1:3), 2)))
println(join(partition("añbcd", 2), "|"), " ", collect(Iterators.accumulate(*, 1:4)), " ", sum(Iterators.map(abs2, 1:3)))
println(collect(Iterators.reverse(enumerate("añ"))), " ", collect(Iterators.reverse(zip(1:2, [3, 4]))), " ", last(1:9, 2))
println(typeof(Iterators.peel([1, 2])[2]), " ", Iterators.peel(()), " ", only([4]), " ", attempt(() -> only(1:2)))
println(eltype(zip(1:2, "a")), " ", Base.IteratorSize(take(countfrom(), 2)), " ", length(drop(1:2, 5)), " ", attempt(() -> take(1:2, -1)))

queue = Iterators.Stateful(1:6)
println(popfirst!(queue), " ", peek(queue), " ", collect(take(queue, 2)), " ", collect(zip(queue, "a")), " ", isempty(queue), " ", sum(queue), " ", isempty(queue))

head, others... = [1, 2, 3]
a, middle..., z = (1, "two", 3.0, :four)
b, inner..., y = "xañz"
println(others, " ", middle, " ", z, " ", inner, " ", y)

t = (3, 1.5, "s")
println(t[2:3], " ", t[[true, false, true]], " ", Base.setindex(t, 0, 3), " ", get(t, 4, nothing), " ", filter(isodd, (1, 2, 3)))
println((1, 2) < (1, 3), " ", (1, 2) < (1,), " ", isless((NaN,), (1.0,)), " ", sort([(2, "a"), (1, "b"), (1, "a")]))
println(map(+, (1, 2), (3, 4), (5, 6)), " ", NTuple{2,Float64}(1:5), " ", Tuple("ab"), " ", attempt(() -> NTuple{3,Int}([1])))

nt = (x=1, y=2.5, z="s")
println(nt[(:z, :x)], " ", merge(nt, (x=0,), (w=1,)), " ", Base.structdiff(nt, (y=0,)), " ", Base.tail(nt), " ", nt[end])
println(map(+, (a=1, b=2), (a=10, b=20)), " ", (; zip((:p, :q), (1, 2))...), " ", NamedTuple{(:a,),Tuple{Float64}}((1,)))
println(reverse(1 => "a"), " ", sort([2 => 1, 1 => 2]), " ", [1 => 2, 1.5 => 2])

cell = Ref{Float64}(1)
cell[] += 1
println(cell, " ", isassigned(Ref{String}()), " ", something(nothing, Some(nothing)), " ", attempt(() -> something(nothing)))
println(@something(nothing, 2, error("not reached")), " ", @coalesce(missing, missing), " ", Returns(3)(1; k=2), " ", map(splat(+), [(1, 2)]))
println(sqrt ∘ abs, " ", !iseven, " ", Some(1))
