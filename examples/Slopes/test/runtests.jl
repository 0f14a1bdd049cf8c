using Test
using Slopes

include("duals.jl")
include("differentiation.jl")
include("nonlinear.jl")
include("ode.jl")
include("systems.jl")
