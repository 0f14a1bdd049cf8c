# Aligned tables, one-line forms, and the properties of a stream.
display([1.5, -20.25, 300.0])
display([1 20; 300 4])
display([1/3 2.0; 10.0 -0.5])
display(reshape(collect(1:8), 2, 2, 2))
display([1 // 2, 10 // 3, 1 // 30])
display([1 + 2im, 10 - 30im])
display([1 => "a", 22 => "b"])
display(Any[1, "two", :three])
display([true, false])
display(Vector{String}(undef, 1))
display(zeros(0, 3))
display(fill(7))
display(Dict(:key => [1, 2]))
display(Set([5]))
display(keys(Dict("a" => 1)))

println([1 2; 3 4], " ", reshape([1, 2], 2, 1), " ", reshape(collect(1:4), 1, 2, 2), " ", zeros(Int, 0, 2))
println([[1], Int[]], " ", [Int8[1], Int8[2]], " ", Any[Int8[1]], " ", [true, false], " ", [(true, 1)])
println(Float32[1.5], " ", (1.5f0,), " ", [nothing], " ", Union{Nothing,Int}[1, nothing], " ", fill(2))
println(Dict(1 => 2), " ", Dict{Int,Any}(1 => 2), " ", Dict{Int,Int}(), " ", Set([1]), " ", Set{Int}(), " ", Set(Any[1]))
println(1 => (2 => 3), " ", Pair{Any,Int}(1, 2), " ", Pair{Any,Int}[1 => 2], " ", (a=1,))

mutable struct Link
    label::Symbol
    next::Union{Nothing,Link}
end
ring = Link(:a, Link(:b, nothing))
ring.next.next = ring
println(ring)
nest = Any[1]
push!(nest, nest)
println(nest)

struct Metres
    count::Int
end
Base.show(io::IO, m::Metres) = print(io, m.count, get(io, :compact, false) ? "m" : get(io, :unit, " metres"))
Base.show(io::IO, ::MIME"text/html", m::Metres) = print(io, "<b>", m.count, "</b>")
display([Metres(1), Metres(20)])
display([Metres(1) Metres(20)])
println(repr(Metres(3); context=:unit => " yards"), " ", repr("text/html", Metres(3)))
context = IOContext(stdout, :compact => true, :depth => 2)
println(context[:depth], " ", haskey(context, :compact), " ", haskey(stdout, :compact), " ", (:depth => 2) in context)

limited = IOContext(stdout, :limit => true, :displaysize => (9, 30))
show(limited, collect(1:30))
println()
show(limited, MIME"text/plain"(), collect(1:30))
println()

double(x) = 2x
display(double)
display(Matrix{Int})
dump((1, Metres(2), [3]))
