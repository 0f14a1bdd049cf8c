export add, single, twice, unsigned_max, narrow, flip, answer, kind, main, big_square, wide
export shout, initial, label, find_index, swap, stats, midpoint, area, shapes, halve, next_light, tally, total
export average, scale!, grow!, alias, sort_rows!, transposed, fill_grid!, bump!, fail_after!, unique_of, mixed, json
export Counter, increment!, count_of, same_counter, invalid_text, LIMIT, biggest

add(a::Float64, b::Float64) = a + b
single(x::Float32) = x
twice(n::Int) = 2n
unsigned_max(a::UInt32, b::UInt64) = (max(a, typemax(UInt32)), max(b, typemax(UInt64)))
narrow(x::Int8) = x % UInt8
flip(x::Bool) = !x
answer() = 42
main() = "mine"
big_square(x::BigInt) = -x^2
wide(x::Int128) = x + 1

kind(::Int) = "integer"
kind(::Float64) = "float"
kind(::String) = "string"
kind(::Vector{Float64}) = "floats"
kind(::Vector{String}) = "strings"
kind(::Nothing) = "nothing"
kind(a::Float64, b::Float64) = a * b

biggest(a, b) = max(a, b)
for T in (Int, String)
    precompile(biggest, (T, T))
end

shout(s::String, times::Int=1) = s * "!"^times
initial(s::String) = first(s)
label(c::Char, s::Symbol) = Symbol(c, s)
invalid_text() = "\xff"
find_index(xs::Vector{String}, x::String) = findfirst(==(x), xs)
swap(t::Tuple{Int,String}) = (t[2], t[1])
stats(p::@NamedTuple{low::Float64, high::Float64}) = (; width=p.high - p.low, ends=(p.low, p.high))

struct Point
    x::Float64
    y::Float64
end
midpoint(points::Vector{Point}) = Point(sum(p -> p.x, points) / length(points), sum(p -> p.y, points) / length(points))

abstract type Shape end
struct Circle <: Shape
    size::Float64
    Circle(size) = size < 0 ? throw(DomainError(size, "negative radius")) : new(size)
end
struct Square <: Shape
    size::Float64
end
area(c::Circle) = 3 * c.size^2
area(s::Square) = s.size^2
area(all::Vector{Shape}) = sum(area, all)
shapes() = Shape[Circle(1.0), Square(2.0)]
halve(q::Rational{Int}) = q / 2

@enum Light red green
next_light(light::Light) = light == red ? green : red

function tally(words::Vector{String})
    counts = Dict{String,Int}()
    for word in words
        counts[word] = get(counts, word, 0) + 1
    end
    return counts
end
total(prices::Dict{String,Float64}) = sum(values(prices))
bump!(counts::Dict{String,Int}, key::String) = (counts[key] = get(counts, key, 0) + 1; delete!(counts, "gone"); nothing)
unique_of(s::Set{Int}) = push!(s, 0)

average(xs::Vector{Float64}) = sum(xs) / length(xs)
scale!(xs::Vector{Float64}, factor::Float64) = xs .*= factor
grow!(xs::Vector{Int}, n::Int) = (append!(xs, 1:n); nothing)
alias(a::Vector{Float64}, b::Vector{Float64}) = a === b
sort_rows!(rows::Vector{Vector{Float64}}) = (foreach(reverse!, rows); sort!(rows; by=length); nothing)
transposed(m::Matrix{Float64}) = permutedims(m)
fill_grid!(m::Matrix{UInt8}) = (m[1, end] = 7; nothing)
fail_after!(xs::Vector{Float64}) = (xs[1] = -1; xs[99])
mixed() = Any[1, 2.5, "three", nothing, missing, 1:3, [true], split("a b"), 1 + 2im]
json(value::Dict{String,Any}) = value["inner"]

mutable struct Counter
    name::String
    history::Vector{Int}
end
Counter(name::String) = Counter(name, Int[])
increment!(c::Counter) = (push!(c.history, length(c.history)); nothing)
count_of(c::Counter) = "$(c.name): $(length(c.history))"
same_counter(c::Counter) = c

const LIMIT = 2^10
