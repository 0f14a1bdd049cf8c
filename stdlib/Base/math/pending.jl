export exp, log, log10, log2, hypot, atan, sin, cos, fma
sqrt(x::Real) = sqrt(float(x))
