# Julia defines its elementary functions in this module. Like every library module, it sees all of Base.

export sin, cos, sincos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, sinpi, cospi, exp, exp2, exp10,
    expm1, log, log2, log10, log1p, sqrt, cbrt, hypot, clamp, clamp!, modf, mod2pi, rem2pi, deg2rad, rad2deg, evalpoly,
    exponent, significand, frexp, ldexp
