"""
A linearly implicit method of order 2 for stiff problems, after Shampine and Reichelt. Each step factors one matrix,
made from a Jacobian that dual numbers supply.
"""
struct Rosenbrock <: Integrator end

order(::Rosenbrock) = 2
is_adaptive(::Rosenbrock) = true

function attempt(::Rosenbrock, problem::Problem, (; t, u, rate)::Point, h)
    γ = 1 / (2 + √2)
    # Time is one more variable, so that one evaluation also gives the drift of `f`.
    derivatives = jacobian(z -> problem.f(z[1:end-1], problem.parameters, z[end]), [u; t])
    J, drift = derivatives[:, 1:end-1], (h * γ) * derivatives[:, end]
    W = lu(I - (h * γ) * J)

    k1 = W \ (rate + drift)
    midway = rate_at(problem, u + (h / 2) * k1, t + h / 2)
    k2 = W \ (midway - k1) + k1
    next = u + h * k2
    k3 = W \ (rate_at(problem, next, t + h) - (6 + √2) * (k2 - midway) - 2 * (k1 - rate) + drift)
    return next, (h / 6) * (k1 - 2 * k2 + k3)
end
