# Sets, the algebra of sets on any collection, distinct values and replacement.
attempt(f) = try f() catch e; typeof(e) end
sorted(s) = sort(collect(s))

s = Set([3, 1, 2, 3])
println(s, " ", Set{Int}(), " ", typeof(Set("ab")), " ", typeof(Set(x / 2 for x in 1:2)))
println(sorted(s ∪ [7.0]), " ", sorted(s ∩ (2:9)), " ", sorted(setdiff(s, [1], [2])), " ", sorted(symdiff(s, [3, 4, 4])))
println(s ⊆ 1:3, " ", s ⊊ 1:3, " ", s ⊋ [1], " ", issetequal(s, (2, 3, 1, 1)), " ", isdisjoint(s, 4:6), " ", s < Set(0:3))
println(in!(4, s), " ", in!(4, s), " ", pop!(s, 4.0), " ", attempt(() -> pop!(s, 4)), " ", attempt(() -> map(abs, s)))
println(Set([s]) == Set([Set([1.0, 2.0, 3.0])]), " ", sorted(filter(isodd, s)), " ", sorted(replace(s, 1 => 2, 2 => 5)))

println(union([3, 1, 3], [2, 1]), " ", intersect([4, 2, 4, 1], [1, 4]), " ", setdiff([5, 1, 5, 2], 2), " ", symdiff([1, 2], [2, 3], [3, 4]))
println(union("abca", "d"), " ", union!([1, 1], [2]), " ", intersect!([1, 2, 2], [2]), " ", setdiff!([1, 2, 1], [2]))

bits = BitSet([200, -70, 5])
push!(bits, 63, 64)
println(bits, " ", length(bits), " ", first(bits), " ", last(bits), " ", 64 in bits, " ", 65 in bits, " ", 5.0 in bits)
println(bits ∩ BitSet(0:63), " ", setdiff(bits, BitSet(0:100)), " ", symdiff(bits, BitSet([5, 1000])), " ", BitSet(1:2) ∪ [0])
println(pop!(bits), " ", popfirst!(bits), " ", bits == Set([5, 63, 64]), " ", isempty(empty!(bits)))

println(unique([1, 1.0, NaN, NaN, 0.0, -0.0]), " ", unique(abs, [-1, 1, 2]), " ", unique(x % 3 for x in 1:9), " ", unique("hello"))
println(unique([1 2; 1 2; 3 4]; dims=1), " ", unique!([2, 2, 1]), " ", unique(Any[1, "a", 1.0, "a"]))
println(allunique(1:3), " ", allunique("aba"), " ", allequal([1, 1.0]), " ", allequal(isodd, [1, 2]), " ", allequal([]))

println(replace([1, 2, 1], 1 => 0), " ", replace([1, 2, 1], 1 => 0.5; count=1), " ", replace((1, 2), 2 => :two))
println(replace([1, missing], missing => 0), " ", replace(x -> 2x, [1, 2, 3]; count=2), " ", replace!([1, 2], 1 => 2, 2 => 1))
println(1 in [missing, 1], " ", 2 in [missing, 1], " ", missing in Set([1]), " ", 3 ∉ (1, 2), " ", filter(in(2:3), [1, 2, 3]))

mutable struct Node
    const children::Vector{Node}
    parent::Union{Node,Nothing}
    marks::Vector{Int}
end
root = Node(Node[], nothing, [1])
push!(root.children, Node(Node[], root, root.marks))
twin = deepcopy(root)
push!(twin.marks, 2)
println(twin.children[1].parent === twin, " ", twin.children[1].marks, " ", root.marks)
nested = Dict("rows" => [[1], [2]])
push!(deepcopy(nested)["rows"][1], 9)
println(nested, " ", deepcopy((Set([1]), "text", (list=[1],))))
