# Untyped fields, `[]`, and a global sum that starts as 0.
include("report.jl")

struct Circle
    radius
end
struct Rectangle
    width
    height
end
struct Triangle
    base
    height
end

area(c::Circle) = π * c.radius^2
area(r::Rectangle) = r.width * r.height
area(t::Triangle) = t.base * t.height / 2

n = 1000
shapes = []
seed = 1
total = 0
start = time()
for i in 1:n
    global seed = next_seed(seed)
    kind = (seed >> 16) % 3
    push!(shapes, kind == 0 ? Circle(i / n) : kind == 1 ? Rectangle(i / n, 2) : Triangle(3, i / n))
end
for _ in 1:150_000, shape in shapes
    global total += area(shape)
end
println(total, " ", time() - start)
