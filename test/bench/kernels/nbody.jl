# Gravitating bodies, on immutable structs.
include("report.jl")

struct Vec3
    x::Float64
    y::Float64
    z::Float64
end
Base.:+(a::Vec3, b::Vec3) = Vec3(a.x + b.x, a.y + b.y, a.z + b.z)
Base.:-(a::Vec3, b::Vec3) = Vec3(a.x - b.x, a.y - b.y, a.z - b.z)
Base.:*(k::Real, a::Vec3) = Vec3(k * a.x, k * a.y, k * a.z)
norm2(a::Vec3) = a.x * a.x + a.y * a.y + a.z * a.z

struct Body
    position::Vec3
    velocity::Vec3
    mass::Float64
end

function advance!(bodies, dt)
    for i in eachindex(bodies)
        body = bodies[i]
        pull = Vec3(0, 0, 0)
        for other in bodies
            apart = other.position - body.position
            d2 = norm2(apart) + 0.5
            pull += other.mass / (d2 * sqrt(d2)) * apart
        end
        bodies[i] = Body(body.position, body.velocity + dt * pull, body.mass)
    end
    for i in eachindex(bodies)
        body = bodies[i]
        bodies[i] = Body(body.position + dt * body.velocity, body.velocity, body.mass)
    end
end

function simulate(n, steps)
    bodies = [Body(Vec3(i % 7, i % 5, i % 3), Vec3(0, 0.1, 0), 1 + i / n) for i in 1:n]
    for _ in 1:steps
        advance!(bodies, 1e-5)
    end
    return sum(body -> body.mass * norm2(body.velocity), bodies)
end

report(() -> simulate(50, 30_000))
