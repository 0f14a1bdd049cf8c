# Elementary functions of complex numbers, with Kahan's branch cuts: the sign of a zero picks the side.

export cis, cispi

times_i(z::Complex) = Complex(-z.im, z.re)
over_i(z::Complex) = Complex(z.im, -z.re)

# A zero factor wins against an infinite one.
scaled_part(size, factor) = iszero(factor) && !isfinite(size) ? flipsign(factor, isnan(size) ? one(size) : size) : size * factor

# Unlike `sincos`, this answers NaN for an infinite angle.
quiet_sincos(x) = sincos(isinf(x) ? oftype(x, NaN) : x)

cis(x::Real) = Complex(reverse(sincos(x))...)
cis(z::Complex) = exp(-z.im) * cis(z.re)
cispi(x::Real) = Complex(reverse(sincospi(x))...)
cispi(z::Complex) = exp(-(π * z.im)) * cispi(z.re)

function sqrt(z::Complex)
    x, y = reim(float(z))
    iszero(x) && iszero(y) && return Complex(zero(x), y)
    isinf(y) && return Complex(abs(y), y)
    if x isa IEEEFloat
        largest = max(abs(x), abs(y))
        floatmax(x) / 4 < largest < Inf && return 2 * sqrt(Complex(x / 4, y / 4))
        largest < floatmin(x) && return sqrt(Complex(x, y) / eps(typeof(x)) / 4 / eps(typeof(x))) * 2eps(typeof(x))
    end
    larger = sqrt((abs(x) + hypot(x, y)) / 2)
    smaller = abs(y) / larger / 2
    return x < 0 ? Complex(smaller, copysign(larger, y)) : Complex(larger, copysign(smaller, y))
end

function exp(z::Complex)
    x, y = reim(float(z))
    isinf(x) && !isfinite(y) && return x < 0 ? Complex(-zero(x), copysign(zero(y), y)) : Complex(-x, oftype(y, NaN))
    s, c = quiet_sincos(y)
    size = exp(x)
    return Complex(size * c, scaled_part(size, s))
end

function expm1(z::Complex)
    x, y = reim(float(z))
    isfinite(y) && abs(x) < 1 || return exp(z) - 1
    return Complex(expm1(x) - 2 * exp(x) * sin(y / 2)^2, exp(x) * sin(y))
end

exp2(z::Complex) = exp2(float(z).re) * cis(z.im * log(oftype(float(z).re, 2)))
exp10(z::Complex) = exp10(float(z).re) * cis(z.im * log(oftype(float(z).re, 10)))

function log(z::Complex)
    x, y = reim(float(z))
    larger, smaller = max(abs(x), abs(y)), min(abs(x), abs(y))
    square = x * x + y * y
    size = if 0.7071 < larger && (larger <= 1.25 || square < 3)
        log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2
    elseif isfinite(square) && (!(x isa IEEEFloat) || square > floatmin(x) / eps(typeof(x)))
        log(square) / 2
    else
        isfinite(z) && !iszero(z) ? log(larger) + log1p((smaller / larger)^2) / 2 : log(abs(z))
    end
    return Complex(size, atan(y, x))
end

log2(z::Complex) = log(z) / log(oftype(float(z).re, 2))
log10(z::Complex) = log(z) / log(oftype(float(z).re, 10))

# The quotient makes up for what was lost in forming 1 + z.
function log1p(z::Complex)
    sum = 1 + float(z)
    isone(sum) && return float(z)
    return real(sum) <= 0 || !isfinite(z) ? log(sum) : log(sum) * z / (sum - 1)
end

function sinh(z::Complex)
    x, y = reim(float(z))
    s, c = quiet_sincos(y)
    return Complex(isinf(x) && isnan(c) ? x : scaled_part(c, sinh(x)), scaled_part(cosh(x), s))
end

function cosh(z::Complex)
    x, y = reim(float(z))
    s, c = quiet_sincos(y)
    return Complex(isinf(x) && isnan(c) ? abs(x) : cosh(x) * c, iszero(x) ? scaled_part(s, x) : scaled_part(sinh(x), s))
end

function tanh(z::Complex)
    x, y = reim(float(z))
    isnan(x) && iszero(y) && return Complex(x, y)
    s = sinh(x)
    isinf(4 * s * s) && return Complex(copysign(one(x), x), copysign(zero(y), isfinite(y) ? sin(y) * cos(y) : y))
    t = tan(isinf(y) ? oftype(y, NaN) : y)
    secant_square = 1 + t * t
    return Complex(secant_square * sqrt(1 + s * s) * s, t) / (1 + secant_square * s * s)
end

sin(z::Complex) = over_i(sinh(times_i(float(z))))
cos(z::Complex) = cosh(times_i(float(z)))
tan(z::Complex) = over_i(tanh(times_i(float(z))))
sinpi(z::Complex) = Complex(sinpi(z.re) * cosh(π * z.im), cospi(z.re) * sinh(π * z.im))
cospi(z::Complex) = Complex(cospi(z.re) * cosh(π * z.im), -sinpi(z.re) * sinh(π * z.im))

function asin(z::Complex)
    w = float(z)
    below, above = sqrt(1 - w), sqrt(1 + w)
    return Complex(atan(w.re, real(below * above)), asinh(imag(conj(below) * above)))
end

function acos(z::Complex)
    w = float(z)
    below, above = sqrt(1 - w), sqrt(1 + w)
    return Complex(2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end

function acosh(z::Complex)
    w = float(z)
    below, above = sqrt(w - 1), sqrt(w + 1)
    return Complex(asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end

function atanh(z::Complex)
    x, y = reim(float(z))
    signbit(x) && return -atanh(Complex(-x, -y))
    isinf(4 * (x * x + y * y)) && return Complex(real(inv(Complex(x, y))), copysign(oftype(y, π) / 2, y))
    isone(x) && iszero(y) && return Complex(oftype(x, Inf), y)
    return Complex(log1p(4x / ((1 - x)^2 + y * y)) / 4, atan(2y, (1 - x) * (1 + x) - y * y) / 2)
end

asinh(z::Complex) = over_i(asin(times_i(float(z))))
atan(z::Complex) = over_i(atanh(times_i(float(z))))

function ^(z::Complex{T}, n::Integer) where {T}
    return n < 0 && !(T <: Integer) ? power_by_squaring(inv(z), -n) : power_by_squaring(z, n)
end

^(z::Complex, p::Union{AbstractFloat,Rational,AbstractIrrational,Complex}) = complex_power(z, p)
^(x::Real, p::Complex) = x === ℯ ? exp(p) : complex_power(x, p)

function complex_power(base, power)
    T = float(promote_typeof(real(base), real(power)))
    z, p = Complex{T}(base), Complex{T}(power)
    if isreal(p)
        isinteger(p.re) && abs(p.re) < typemax(Int32) && return z^Int(p.re)
        isreal(z) && z.re >= 0 && return Complex(z.re^p.re, flipsign(z.im, p.re))
        isreal(z) && isfinite(p) && return (-z.re)^p.re * cispi(flipsign(p.re, z.im))
    end
    iszero(z) && return p.re > 0 ? z : Complex(T(NaN), T(NaN))
    size, phase = abs(z), angle(z)
    s, c = quiet_sincos(isreal(p) ? p.re * phase : p.re * phase + p.im * log(size))
    return size^p.re * exp(-p.im * phase) * Complex(c, s)
end
