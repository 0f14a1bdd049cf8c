"Roots of equations, and parameters that fit data."
module Nonlinear

using LinearAlgebra
using ..Differentiation

export newton, bracketed_root, least_squares, ConvergenceError

"An iteration gave up. `residual` says how far from a solution it was."
struct ConvergenceError <: Exception
    method::Symbol
    residual::Float64
end

function Base.showerror(io::IO, e::ConvergenceError)
    print(io, "ConvergenceError: ", e.method, " stopped with a residual of ", round(e.residual; sigdigits=3))
end

linearize(f, x::Real) = value_and_derivative(f, x)
linearize(f, x::AbstractVector) = value_and_jacobian(f, x)

"""
    newton(f, guess; tolerance=1e-12, iterations=50)

A root of `f`, which maps numbers to numbers or vectors to vectors. A step that would increase the residual is halved
until it does not.
"""
function newton(f, guess; tolerance=1e-12, iterations=50)
    x = float(guess)
    for _ in 1:iterations
        y, slope = linearize(f, x)
        residual = norm(y)
        residual <= tolerance && return x
        step = slope \ y
        for _ in 1:30
            norm(f(x - step)) < residual && break
            step /= 2
        end
        x -= step
    end
    throw(ConvergenceError(:newton, norm(f(x))))
end

"""
    bracketed_root(f, a, b; tolerance=1e-12)

A root of `f` between two points at which its signs differ. It is false position, with the Illinois rule to keep one
end from sticking.
"""
function bracketed_root(f, a::Real, b::Real; tolerance=1e-12)
    a, b = promote(float(a), float(b))
    fa, fb = f(a), f(b)
    iszero(fa) && return a
    sign(fa) == sign(fb) && throw(ArgumentError("f has the same sign at $a and at $b"))
    while !iszero(fb) && abs(b - a) > tolerance * max(1, abs(b))
        c = b - fb * (b - a) / (fb - fa)
        fc = f(c)
        if sign(fc) == sign(fb)
            fa /= 2
        else
            a, fa = b, fb
        end
        b, fb = c, fc
    end
    return b
end

"What `least_squares` found. `errors` are the standard errors of the parameters."
struct Fit
    parameters::Vector{Float64}
    errors::Vector{Float64}
    sum_of_squares::Float64
    iterations::Int
end

function Fit(parameters, residuals, J::AbstractMatrix, iterations)
    sum_of_squares = sum(abs2, residuals)
    variance = sum_of_squares / max(length(residuals) - length(parameters), 1)
    return Fit(parameters, sqrt.(variance .* diag(inv(J' * J))), sum_of_squares, iterations)
end

function Base.show(io::IO, fit::Fit)
    estimates = ("$(round(p; sigdigits=4)) ± $(round(e; sigdigits=1))" for (p, e) in zip(fit.parameters, fit.errors))
    print(io, "Fit(", join(estimates, ", "), ")")
end

"""
    least_squares(residuals, guess; tolerance=1e-10, iterations=100)

The parameters that minimize `sum(abs2, residuals(parameters))`, by the method of Levenberg and Marquardt.
"""
function least_squares(residuals, guess::AbstractVector; tolerance=1e-10, iterations=100)
    p = float.(guess)
    damping = 1e-3
    r, J = value_and_jacobian(residuals, p)
    for iteration in 1:iterations
        normal = J' * J
        for i in axes(normal, 1)
            normal[i, i] *= 1 + damping
        end
        step = normal \ (J' * r)
        norm(step) <= tolerance * (1 + norm(p)) && return Fit(p, r, J, iteration)
        trial_r, trial_J = value_and_jacobian(residuals, p - step)
        if norm(trial_r) < norm(r)
            p, r, J = p - step, trial_r, trial_J
            damping /= 5
        else
            damping *= 10
        end
    end
    throw(ConvergenceError(:least_squares, norm(r)))
end

end
