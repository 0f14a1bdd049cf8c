"""
Exact derivatives of ordinary Julia functions, and the numerical methods that need them.

    using Slopes

    decay = @system begin
        @parameters rate
        x' = -rate * x
    end

    remaining(rate) = solve(Problem(decay, [1.0], (0, 2), [rate]))(2)[1]
    derivative(remaining, 0.5)    # -2exp(-1)
"""
module Slopes

include("duals/Duals.jl")
include("Differentiation.jl")
include("Nonlinear.jl")
include("ode/ODE.jl")
include("Systems.jl")
include("Charts.jl")

using .Duals, .Differentiation, .Nonlinear, .ODE, .Systems, .Charts

export Dual, value, partials, @rule
export derivative, gradient, jacobian, hessian
export newton, bracketed_root, least_squares, ConvergenceError
export Problem, Event, solve, steps, Euler, Heun, RK4, BogackiShampine, DormandPrince, Rosenbrock
export System, @system
export chart

end
