"Initial value problems. States and parameters can be dual numbers, which differentiates the solution."
module ODE

using LinearAlgebra
using ..Duals, ..Differentiation, ..Nonlinear

export Problem, Event, Solution, solve, steps
export Euler, Heun, RK4, BogackiShampine, DormandPrince, Rosenbrock

include("problem.jl")
include("runge-kutta.jl")
include("rosenbrock.jl")
include("control.jl")
include("solution.jl")
include("solve.jl")

end
