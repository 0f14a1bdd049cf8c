"Numbers that carry their own derivatives through a computation."
module Duals

export Dual, value, partials, primal, @rule

include("number.jl")
include("arithmetic.jl")
include("rules.jl")

end
