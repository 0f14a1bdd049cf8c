# No type annotations, untyped fields, a global list of Any.
# The Typed tab shows that everything is a Float64 anyway.
using Printf

mutable struct Body
    x; y; vx; vy; mass
end

bodies = []
push!(bodies, Body(0.0, 0.0, 0.0, 0.0, 1000.0))
push!(bodies, Body(10.0, 0.0, 0.0, 10.0, 1.0))
push!(bodies, Body(0.0, 25.0, -6.0, 0.0, 0.1))

function advance!(dt)
    for a in bodies, b in bodies
        a === b && continue
        dx, dy = b.x - a.x, b.y - a.y
        pull = dt * b.mass / sqrt(dx^2 + dy^2)^3
        a.vx += pull * dx
        a.vy += pull * dy
    end
    for a in bodies
        a.x += dt * a.vx
        a.y += dt * a.vy
    end
end

for year in 1:10
    for _ in 1:100_000
        advance!(1e-5)
    end
    sun, planet = bodies
    distance = hypot(planet.x - sun.x, planet.y - sun.y)
    @printf("t = %2d   distance %.5f\n", year, distance)
end
