# Untyped fields that start as integers, and a global `[]`.
include("report.jl")

struct Vec3
    x
    y
    z
end
Base.:+(a::Vec3, b::Vec3) = Vec3(a.x + b.x, a.y + b.y, a.z + b.z)
Base.:-(a::Vec3, b::Vec3) = Vec3(a.x - b.x, a.y - b.y, a.z - b.z)
Base.:*(k::Real, a::Vec3) = Vec3(k * a.x, k * a.y, k * a.z)
norm2(a::Vec3) = a.x * a.x + a.y * a.y + a.z * a.z

mutable struct Body
    position
    velocity
    mass
end

bodies = []
dt = 1e-5

function advance!()
    for body in bodies
        pull = Vec3(0, 0, 0)
        for other in bodies
            apart = other.position - body.position
            d2 = norm2(apart) + 0.5
            pull += other.mass / (d2 * sqrt(d2)) * apart
        end
        body.velocity += dt * pull
    end
    for body in bodies
        body.position += dt * body.velocity
    end
end

report() do
    for i in 1:50
        push!(bodies, Body(Vec3(i % 7, i % 5, i % 3), Vec3(0, 0.1, 0), 1 + i / 50))
    end
    for _ in 1:30_000
        advance!()
    end
    sum(body -> body.mass * norm2(body.velocity), bodies)
end
