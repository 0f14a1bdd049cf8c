# The elementary functions of BigFloat, correctly rounded by Ziv's method: estimate with more bits, and again with yet
# more for as long as the estimate's error leaves the rounding in doubt.

# The last bits of an estimate, which are not trusted.
const UNTRUSTED_BITS = 32

# A result that is exactly on a boundary stays in doubt for ever. So one that is closer to it than the length of the
# arguments could explain is taken to be on it.
function refined(estimate, precision::Int, mode::Symbol, arguments::BigFloat...)
    length = fold_tuple((sum, x) -> sum + bit_length(x.significand) + min(abs(top_exponent(x)), 10000), precision, arguments)
    extra = 32
    while true
        y = estimated_at(estimate, precision + extra + UNTRUSTED_BITS)
        is_regular(y) || return special_float(y.likeness, precision)
        scale = top_exponent(y) - precision - extra
        trusted = big_shift(y.significand, y.scale - scale)
        low = rounded_float(trusted - 2, scale, precision, mode)
        low == rounded_float(trusted + 2, scale, precision, mode) && return low
        extra > 2length + 64 && return rounded_float(rounded_float(y, precision + 1, :Nearest), precision, mode)
        extra *= 4
    end
end

# `estimate(x)` for a regular x. Zeros, infinities and NaN go to the Float64 function `f`.
function refined_or_special(estimate, f, x::BigFloat)
    is_regular(x) || return special_result(f(x.likeness))
    return refined(() -> estimate(x), current_precision(), current_mode(), x)
end

special_result(y::Float64) = rounded_float(exact_float(y))
refined(estimate, arguments::BigFloat...) = refined(estimate, current_precision(), current_mode(), arguments...)

# Exponentials and logarithms

exp(x::BigFloat) = refined_or_special(estimate_exp, y -> y < 0 ? 0.0 : y + 1.0, x)
expm1(x::BigFloat) = refined_or_special(estimate_expm1, y -> y < 0 ? -1.0 : y, x)
exp2(x::BigFloat) = exact_float(2)^x
exp10(x::BigFloat) = exact_float(10)^x

@cold function throw_negative_logarithm(x::BigFloat, name::String)
    advice = "but will only return a complex result if called with a complex argument. Try $name(complex(x))."
    throw_domain_error(x, "$name was called with a negative real argument $advice")
end

function logarithm(estimate, name::String, x::BigFloat)
    x.likeness < 0 && throw_negative_logarithm(x, name)
    return refined_or_special(estimate, y -> iszero(y) ? -Inf : y, x)
end

log(x::BigFloat) = logarithm(estimate_log, "log", x)
log2(x::BigFloat) = logarithm(x -> estimate_log(x) / estimate_log_2(), "log2", x)
log10(x::BigFloat) = logarithm(x -> estimate_log(x) / estimate_log(exact_float(10)), "log10", x)

function log1p(x::BigFloat)
    x < -1 && throw_domain_error(x, "log1p was called with a real argument < -1 but will only return a complex result if called with a complex argument. Try log1p(complex(x)).")
    return x == -1 ? special_float(-Inf) : refined_or_special(estimate_log1p, identity, x)
end

# Powers and roots

is_odd_integer(x::BigFloat) = is_regular(x) && x.scale == 0

function special_power(x::BigFloat, y::BigFloat)
    (isnan(x) || isnan(y)) && return special_float(NaN)
    size = is_regular(x) ? compare_scaled(abs(x.significand), x.scale, small_big(1), 0) : iszero(x) ? -1 : 1
    size == 0 && return special_result(1.0)
    return special_float(negated_if(signbit(x) && is_odd_integer(y), (size > 0) == signbit(y) ? 0.0 : Inf))
end

function ^(x::BigFloat, n::Integer)
    (iszero(n) || isone(x)) && return special_result(1.0)
    is_regular(x) || return special_power(x, exact_float(n))
    -1000000000 < n < 1000000000 && abs(x.scale) < 1000000000 || return power_by_logarithm(x, exact_float(n))
    return modest_power(x, n % Int)
end

function modest_power(x::BigFloat, n::Int)
    if (bit_length(x.significand) - 1) * abs(n) <= 8current_precision()
        power = big_power(x.significand, abs(n))
        n > 0 && return rounded_float(power, x.scale * n)
        return rounded_quotient(small_big(1), power, x.scale * n, current_precision(), current_mode())
    end
    return refined(x) do
        estimated_at(current_precision() + 32) do
            power = power_by_squaring(x, abs(n))
            n > 0 ? power : 1 / power
        end
    end
end

function ^(x::BigFloat, y::BigFloat)
    isinteger(y) && top_exponent(y) < 64 && return x^shifted_up(y.significand, y.scale)
    isone(x) && return special_result(1.0)
    is_regular(x) && is_regular(y) || return special_power(x, y)
    signbit(x) && !isinteger(y) && throw_nan_result((x, y))
    return power_by_logarithm(x, y)
end

# The exponential magnifies the error of its argument by up to 2^62.
function power_by_logarithm(x::BigFloat, y::BigFloat)
    return refined(x, y) do
        exponent = estimated_at(() -> y * estimate_log(magnitude_exactly(x)), current_precision() + 64)
        negated_if(signbit(x) && is_odd_integer(y), isinf(exponent) ? exp(exponent) : estimate_exp(exponent))
    end
end

function cbrt(x::BigFloat)
    return refined_or_special(identity, x) do x
        thirds = div(top_exponent(x), 3)
        x.likeness * scaled_exactly(estimate_exp(estimate_log(abs(scaled_exactly(x, -3thirds))) / 3), thirds)
    end
end

function hypot(x::BigFloat, y::BigFloat)
    (isinf(x) || isinf(y)) && return special_float(Inf)
    twos = max(top_exponent(x), top_exponent(y))
    return refined(() -> ldexp(sqrt(abs2(ldexp(x, -twos)) + abs2(ldexp(y, -twos))), twos), x, y)
end

# Trigonometry

function circular(combine, x::BigFloat, half_turn::Int...)
    isinf(x) && throw_nan_result(x)
    is_regular(x) || return combine(rounded_float(x), special_result(x.likeness + 1.0))
    return refined(() -> combine(estimate_sincos(x, half_turn...)...), x)
end

sine_of(s, c) = s
cosine_of(s, c) = c

sin(x::BigFloat) = circular(sine_of, x)
cos(x::BigFloat) = circular(cosine_of, x)
tan(x::BigFloat) = circular(/, x)
sec(x::BigFloat) = circular((s, c) -> 1 / c, x)
csc(x::BigFloat) = circular((s, c) -> 1 / s, x)
cot(x::BigFloat) = circular((s, c) -> c / s, x)
sincos(x::BigFloat) = (sin(x), cos(x))

# Where these are zero, a sine has the sign of its argument and a cosine is positive.
signed_zero(y::BigFloat, sign::Float64) = iszero(y) ? special_float(copysign(0.0, sign)) : y

sinpi(x::BigFloat) = signed_zero(circular(sine_of, scaled_exactly(x, 1), 2), x.likeness)
cospi(x::BigFloat) = signed_zero(circular(cosine_of, scaled_exactly(x, 1), 2), 1.0)
tanpi(x::BigFloat) = circular((s, c) -> signed_zero(s, x.likeness) / signed_zero(c, 1.0), scaled_exactly(x, 1), 2)
sincospi(x::BigFloat) = (sinpi(x), cospi(x))
sind(x::BigFloat) = signed_zero(circular(sine_of, x, 180), x.likeness)
cosd(x::BigFloat) = signed_zero(circular(cosine_of, x, 180), 1.0)
sincosd(x::BigFloat) = (sind(x), cosd(x))
tand(x::BigFloat) = circular((s, c) -> signed_zero(s, x.likeness) / signed_zero(c, 1.0), x, 180)

atan(x::BigFloat) = isnan(x) || iszero(x) ? rounded_float(x) : refined(() -> estimate_atan(x), x)

function atan(y::BigFloat, x::BigFloat)
    (isnan(x) || isnan(y)) && return special_float(NaN)
    return refined(x, y) do
        slope = y / x
        if isnan(slope)
            slope = exact_float(sign(y.likeness) * copysign(1.0, x.likeness))
        end
        signbit(x) ? estimate_atan(slope) + copysign(1.0, y.likeness) * estimate_pi() : estimate_atan(slope)
    end
end

within_one(x::BigFloat) = x < -1 || x > 1 ? throw_nan_result(x) : x

asin(x::BigFloat) = refined_or_special(x -> estimate_atan(x / sqrt(abs((1 - x) * (1 + x)))), identity, within_one(x))
acos(x::BigFloat) = isnan(within_one(x)) ? rounded_float(x) : refined(() -> 2estimate_atan(sqrt((1 - x) / (1 + x))), x)

# Hyperbolic functions, in forms where nothing cancels

function sinh(x::BigFloat)
    return refined_or_special(identity, x) do x
        t = estimate_expm1(magnitude_exactly(x))
        x.likeness * scaled_exactly(t + 1 / (1 + 1 / t), -1)
    end
end

function cosh(x::BigFloat)
    return refined_or_special(y -> abs(y) + 1.0, x) do x
        t = estimate_exp(x)
        scaled_exactly(t + 1 / t, -1)
    end
end

tanh(x::BigFloat) = refined_or_special(x -> x.likeness / (1 + 2 / estimate_expm1(scaled_exactly(magnitude_exactly(x), 1))), sign, x)

function asinh(x::BigFloat)
    return refined_or_special(identity, x) do x
        a = magnitude_exactly(x)
        x.likeness * estimate_log1p(a + a / (1 / a + sqrt(1 + abs2(1 / a))))
    end
end

function acosh(x::BigFloat)
    x < 1 && throw_nan_result(x)
    isone(x) && return special_float(0.0)
    return refined_or_special(x -> estimate_log1p((x - 1) + sqrt(x - 1) * sqrt(x + 1)), identity, x)
end

function atanh(x::BigFloat)
    a = magnitude_exactly(within_one(x))
    isone(a) && return special_float(x.likeness * Inf)
    return refined_or_special(x -> x.likeness * scaled_exactly(estimate_log1p(2a / (1 - a)), -1), identity, x)
end
