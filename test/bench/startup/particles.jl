# Soft discs in a periodic box, with a grid of cells to find neighbours. particles.as is its twin in AssemblyScript.

struct Vec2
    x::Float64
    y::Float64
end

Base.:+(a::Vec2, b::Vec2) = Vec2(a.x + b.x, a.y + b.y)
Base.:-(a::Vec2, b::Vec2) = Vec2(a.x - b.x, a.y - b.y)
Base.:*(k::Float64, a::Vec2) = Vec2(k * a.x, k * a.y)
dot(a::Vec2, b::Vec2) = a.x * b.x + a.y * b.y

mutable struct Particle
    position::Vec2
    velocity::Vec2
    force::Vec2
end

mutable struct Generator
    seed::Int
end

function uniform!(generator)
    generator.seed = (1103515245 * generator.seed + 12345) % 2147483648
    return generator.seed / 2147483648
end

const SIDE = 20

wrapped(x) = x - SIDE * floor(x / SIDE)
nearest(x) = x - SIDE * round(x / SIDE)
cell_of(p) = floor(Int, p.x) % SIDE + SIDE * (floor(Int, p.y) % SIDE) + 1

function scatter(count)
    generator = Generator(1)
    particles = Particle[]
    for _ in 1:count
        position = Vec2(SIDE * uniform!(generator), SIDE * uniform!(generator))
        velocity = Vec2(uniform!(generator) - 0.5, uniform!(generator) - 0.5)
        push!(particles, Particle(position, velocity, Vec2(0, 0)))
    end
    return particles
end

function sort_into_cells!(cells, particles)
    for cell in cells
        empty!(cell)
    end
    for particle in particles
        push!(cells[cell_of(particle.position)], particle)
    end
end

function repel!(a, b)
    apart = a.position - b.position
    apart = Vec2(nearest(apart.x), nearest(apart.y))
    distance = sqrt(dot(apart, apart))
    if 0 < distance < 1
        a.force += (1 - distance) / distance * apart
        return (1 - distance)^2 / 4
    end
    return 0.0
end

function find_forces!(cells, particles)
    potential = 0.0
    for particle in particles
        particle.force = Vec2(0, 0)
        for dy in -1:1, dx in -1:1
            near = Vec2(wrapped(particle.position.x + dx), wrapped(particle.position.y + dy))
            for other in cells[cell_of(near)]
                potential += repel!(particle, other)
            end
        end
    end
    return potential
end

function advance!(particles, dt)
    kinetic = 0.0
    for particle in particles
        particle.velocity += dt * particle.force
        moved = particle.position + dt * particle.velocity
        particle.position = Vec2(wrapped(moved.x), wrapped(moved.y))
        kinetic += dot(particle.velocity, particle.velocity) / 2
    end
    return kinetic
end

function simulate(count, steps)
    particles = scatter(count)
    cells = [Particle[] for _ in 1:SIDE^2]
    for step in 1:steps
        sort_into_cells!(cells, particles)
        energy = find_forces!(cells, particles) + advance!(particles, 0.01)
        step % 100 == 0 && println("step ", step, ": ", energy)
    end
end

simulate(400, 300)
