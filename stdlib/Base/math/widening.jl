# Each elementary function is written for Float64. Other real numbers, and `missing`, reach it from here.

function through_float64(f, x)
    x === missing && return missing
    x isa Union{Float16,Float32} && return narrowed_like(x, f(Float64(x)))
    x isa AbstractFloat && throw_method_error(f, (x,), false, "")
    return f(float(x))
end

narrowed_like(x, result) = result isa Tuple ? (oftype(x, result[1]), oftype(x, result[2])) : oftype(x, result)

sqrt(x::Union{Real,Missing}) = through_float64(sqrt, x)
cbrt(x::Union{Real,Missing}) = through_float64(cbrt, x)
exp(x::Union{Real,Missing}) = through_float64(exp, x)
exp2(x::Union{Real,Missing}) = through_float64(exp2, x)
exp10(x::Union{Real,Missing}) = through_float64(exp10, x)
expm1(x::Union{Real,Missing}) = through_float64(expm1, x)
log(x::Union{Real,Missing}) = through_float64(log, x)
log2(x::Union{Real,Missing}) = through_float64(log2, x)
log10(x::Union{Real,Missing}) = through_float64(log10, x)
log1p(x::Union{Real,Missing}) = through_float64(log1p, x)
sin(x::Union{Real,Missing}) = through_float64(sin, x)
cos(x::Union{Real,Missing}) = through_float64(cos, x)
tan(x::Union{Real,Missing}) = through_float64(tan, x)
sincos(x::Union{Real,Missing}) = through_float64(sincos, x)
asin(x::Union{Real,Missing}) = through_float64(asin, x)
acos(x::Union{Real,Missing}) = through_float64(acos, x)
atan(x::Union{Real,Missing}) = through_float64(atan, x)
sinh(x::Union{Real,Missing}) = through_float64(sinh, x)
cosh(x::Union{Real,Missing}) = through_float64(cosh, x)
tanh(x::Union{Real,Missing}) = through_float64(tanh, x)
asinh(x::Union{Real,Missing}) = through_float64(asinh, x)
acosh(x::Union{Real,Missing}) = through_float64(acosh, x)
atanh(x::Union{Real,Missing}) = through_float64(atanh, x)

# These are exact.
sin(::Irrational{:π}) = 0.0
cos(::Irrational{:π}) = -1.0
tan(::Irrational{:π}) = 0.0
sincos(::Irrational{:π}) = (0.0, -1.0)
log(::Irrational{:ℯ}) = 1
