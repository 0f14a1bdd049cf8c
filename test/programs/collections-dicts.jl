# Dictionaries: order, lookups across types, merging, and a user's own AbstractDict.
attempt(f) = try f() catch e; typeof(e) end

println(Dict(i => i^2 for i in 1:5), " ", Dict("a" => 1, "b" => 2, "c" => 3))
println(collect(keys(Dict(:a => 1, :b => 2, :c => 3, :d => 4))))
println(typeof(Dict(1 => 2, 2 => 2.5)), " ", typeof(Dict([(1, "x")])), " ", typeof(Dict()))
println(typeof(Dict(k => (k > 1 ? "s" : nothing) for k in 1:2)), " ", typeof(Dict(zip("ab", 1:2))))

mixed = Dict{Any,String}(1 => "one", 0.5 => "half", "key" => "text", (1, 2) => "tuple", [1, 2] => "vector")
println(mixed[1.0], " ", mixed[true], " ", mixed[0x01], " ", mixed[0.5f0], " ", mixed[1//2], " ", mixed[1.0, 2])
println(mixed[SubString("a key", 3)], " ", mixed[1:2], " ", haskey(Dict(0.0 => 1), -0.0), " ", Dict(NaN => 1)[-NaN])

counts = Dict{Int,Int}()
counts[2.0] = 3.0
println(counts, " ", attempt(() -> counts[5]), " ", attempt(() -> counts[2.5] = 1), " ", attempt(() -> counts[1] = "x"))
println(pop!(counts, 7, :none), " ", getkey(counts, 2.0, 0), " ", pop!(counts), " ", attempt(() -> pop!(counts)))

const known = Dict{Int,Int}()
fibonacci(n) = get!(() -> n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2), known, n)
println(fibonacci(90), " ", length(known))

a, b = Dict(:x => 1, :y => 2), Dict(:y => 0.5, :z => 4.0)
sorted(d) = sort(collect(d); by=first)
println(sorted(merge(a, b)), " ", sorted(mergewith(+, a, b)), " ", filter(p -> p.second > 1, a))
map!(x -> 10x, values(a))
println(sorted(a), " ", (:x => 10) in a, " ", attempt(() -> :x in a), " ", a == Dict(:y => 20.0, :x => 10.0))
println(sorted(replace(a, (:x => 10) => (:w => 0))), " ", hash(a) == hash(Dict(:y => 20.0, :x => 10.0)))

first_list, second_list = [1], [1]
by_identity = IdDict(first_list => "first", second_list => "second")
println(length(by_identity), " ", by_identity[second_list], " ", haskey(by_identity, [1]), " ", length(IdDict(1 => 1, 1.0 => 2)))

chain = Base.ImmutableDict(Base.ImmutableDict(:a => 1), :b => 2, :a => 3)
println(chain[:a], " ", length(chain), " ", get(chain, :c, 0))

struct Point
    x::Int
    name::String
end
println(Dict(Point(1, "p") => 1)[Point(1, string("p", ""))], " ", Dict(Int => 1, Vector{Int} => 2)[Vector{Int}])

struct ListDict{K,V} <: AbstractDict{K,V}
    entries::Vector{Pair{K,V}}
end
Base.length(d::ListDict) = length(d.entries)
Base.iterate(d::ListDict, state...) = iterate(d.entries, state...)
Base.get(d::ListDict, key, default) = (i = findfirst(p -> p.first == key, d.entries)) === nothing ? default : d.entries[i].second
list = ListDict(["one" => 1, "two" => 2])
println(list["two"], " ", haskey(list, "six"), " ", collect(keys(list)), " ", sum(values(list)), " ", list == Dict(list))
println(keytype(list), " ", eltype(list), " ", attempt(() -> list["six"]), " ", collect(pairs((a=1, b=2))), " ", collect(pairs([7, 8])))
