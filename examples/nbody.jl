# The Sun and the four giant planets, moved by the leapfrog method. Units: astronomical units, years and solar masses.
using Printf

struct Vec3
    x::Float64
    y::Float64
    z::Float64
end

Base.:+(a::Vec3, b::Vec3) = Vec3(a.x + b.x, a.y + b.y, a.z + b.z)
Base.:-(a::Vec3, b::Vec3) = Vec3(a.x - b.x, a.y - b.y, a.z - b.z)
Base.:*(k::Real, a::Vec3) = Vec3(k * a.x, k * a.y, k * a.z)
norm(a::Vec3) = sqrt(a.x^2 + a.y^2 + a.z^2)

# Nothing here has a declared type. The compiler finds out what each field holds.
mutable struct Body
    name
    mass
    position
    velocity
end

const G = 4π^2

# A planet on a circular orbit, `angle` of the way round.
function planet(name, mass, radius, angle)
    s, c = sincos(angle)
    return Body(name, mass, radius * Vec3(c, s, 0), sqrt(G / radius) * Vec3(-s, c, 0))
end

bodies = [
    Body("Sun", 1.0, Vec3(0, 0, 0), Vec3(0, 0, 0)),
    planet("Jupiter", 9.55e-4, 5.2, 0.6),
    planet("Saturn", 2.86e-4, 9.58, 0.9),
    planet("Uranus", 4.37e-5, 19.2, 5.5),
    planet("Neptune", 5.15e-5, 30.1, 5.3),
]

function each_pair(f)
    for i in eachindex(bodies), j in 1:i-1
        f(bodies[i], bodies[j])
    end
end

function energy()
    total = sum(body.mass * norm(body.velocity)^2 / 2 for body in bodies)
    each_pair((a, b) -> total -= G * a.mass * b.mass / norm(a.position - b.position))
    return total
end

drift!(dt) = foreach(body -> body.position += dt * body.velocity, bodies)

function kick!(dt)
    each_pair() do a, b
        apart = b.position - a.position
        pull = G * dt / norm(apart)^3 * apart
        a.velocity += b.mass * pull
        b.velocity -= a.mass * pull
    end
end

years, dt = 10_000, 0.01
before = energy()
for _ in 1:round(Int, years / dt)
    drift!(dt / 2)
    kick!(dt)
    drift!(dt / 2)
end

for body in bodies[2:end]
    @printf("%-8s %5.1f AU from the Sun\n", body.name, norm(body.position - bodies[1].position))
end
@printf("After %d years the energy is off by %.0e of itself.\n", years, abs(energy() / before - 1))
