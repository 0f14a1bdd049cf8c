# Dispatch on the elements of a vector with an abstract element type.
include("report.jl")

abstract type Shape end
struct Circle <: Shape
    radius::Float64
end
struct Rectangle <: Shape
    width::Float64
    height::Float64
end
struct Triangle <: Shape
    base::Float64
    height::Float64
end

area(c::Circle) = π * c.radius^2
area(r::Rectangle) = r.width * r.height
area(t::Triangle) = t.base * t.height / 2

function survey(n, rounds)
    shapes = Shape[]
    seed = 1
    for i in 1:n
        seed = next_seed(seed)
        kind = (seed >> 16) % 3
        push!(shapes, kind == 0 ? Circle(i / n) : kind == 1 ? Rectangle(i / n, 2) : Triangle(3, i / n))
    end
    total = 0.0
    for _ in 1:rounds, shape in shapes
        total += area(shape)
    end
    return total
end

report(() -> survey(1000, 150_000))
