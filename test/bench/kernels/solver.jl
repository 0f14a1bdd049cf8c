# A Runge-Kutta solver that takes its right-hand side as a closure.
include("report.jl")

function rk4(f, y, t, dt, steps)
    for _ in 1:steps
        k1 = f(t, y)
        k2 = f(t + dt / 2, y + dt / 2 * k1)
        k3 = f(t + dt / 2, y + dt / 2 * k2)
        k4 = f(t + dt, y + dt * k3)
        y += dt / 6 * (k1 + 2k2 + 2k3 + k4)
        t += dt
    end
    return y
end

function sweep(cases, steps)
    total = 0.0
    for k in 1:cases
        rate = 0.5 + k / cases
        total += rk4((t, y) -> rate * y * (1 - y) + 0.01t, 0.1, 0.0, 1 / steps, steps)
    end
    return total
end

report(() -> sweep(100, 100_000))
