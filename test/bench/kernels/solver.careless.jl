# A function in a field, untyped fields, a global parameter, and integers that start floats.
include("report.jl")

mutable struct Problem
    f
    y
    t
end

function rk4!(p, dt, steps)
    for _ in 1:steps
        k1 = p.f(p.t, p.y)
        k2 = p.f(p.t + dt / 2, p.y + dt / 2 * k1)
        k3 = p.f(p.t + dt / 2, p.y + dt / 2 * k2)
        k4 = p.f(p.t + dt, p.y + dt * k3)
        p.y += dt / 6 * (k1 + 2k2 + 2k3 + k4)
        p.t += dt
    end
    return p.y
end

cases = 100
steps = 100_000
rate = 1
logistic(t, y) = rate * y * (1 - y) + 0.01t

report() do
    total = 0
    for k in 1:cases
        global rate = 0.5 + k / cases
        total += rk4!(Problem(logistic, 0.1, 0), 1 / steps, steps)
    end
    total
end
