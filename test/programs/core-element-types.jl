# Collections that take their element types from their values.
println([x > 1 ? x : nothing for x in 1:2], [x > 1 ? x : 0.5 for x in 1:2], [x for x in (1, 'a')])
keys, values = ("name", "price"), ("shirt", 19.5)
println(typeof(Dict(keys[i] => values[i] for i in eachindex(keys))))
println(typeof(Dict(zip(Any[1], Real[2]))))
println(join(transpose(['a' 'b'; 'c' 'd'])))

# A tuple whose length is known only at run time, as a state in a search.
board = collect(1:9)
seen = Set([Tuple(board)])
push!(seen, Tuple(reverse(board)))
println(length(seen), " ", (1, 2, 3, 4, 5, 6, 7, 8, 9) in seen, " ", [Tuple(board)])

width(::Vector{NTuple{N}}) where {N} = N
println(width(NTuple{2}[(1, 2)]))

for x in Any[(1, 2), (1, "a", 3)]
    try
        length(x, x...)
    catch e
        println(e isa MethodError, " ", length(e.args))
    end
end
