# Many containers of Any in one script. Were they all one to inference, the arithmetic would meet strings and arrays.
rows = []
push!(rows, ["Ann", 90, 85.5], ["Bob", 70, 65.0])
names, scores, points = [], [], []
for row in rows
    push!(names, row[1])
    push!(scores, (row[2] + row[3]) / 2)
    push!(points, (row[2], [row[3]]))
end
println(scores .- sum(scores), " ", sort(names; rev=true), " ", points[1])

# They are all of one type nevertheless, and their elements can move between them.
println(typeof(names) === typeof(scores) === Vector{Any}, " ", eltype(points) == Any, " ", names isa Vector{Any})
everything = Vector{Any}(undef, 1)
append!(everything, names)
append!(everything, scores)
println(copy(everything))

totals = Dict()
for (name, score) in zip(names, scores)
    totals[name] = get(totals, name, 0) + score
end
println(typeof(totals), " ", totals["Bob"], " ", Set() isa Set{Any})
