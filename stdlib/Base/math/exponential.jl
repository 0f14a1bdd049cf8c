# Exponentials and hyperbolic functions, from x = (k/128) log 2 + r with |r| <= log(2)/256.

export exp, exp2, exp10, expm1, sinh, cosh, tanh

# Adding this rounds a small float to an integer, and leaves that integer in the low bits.
const ROUNDING_SHIFT = 0x1.8p52

@inline function nearest_multiple(x::Float64, inverse_step::Float64)
    shifted = x * inverse_step + ROUNDING_SHIFT
    return (shifted - ROUNDING_SHIFT, Int(float_bits(shifted) % Int32))
end

# 2^(j/128) * exp(r) as a sum, for j = k mod 128.
@inline function exp_fraction(k::Int, r::Float64)
    i = 2(k & 127)
    base, base_error = @inbounds (EXP_TABLE[i+1], EXP_TABLE[i+2])
    square = r * r
    series = square * (0.5 + r * 0.16666666666666666) + square * square * (0.041666666666666664 + r * 0.008333333333333333)
    return (base, base * (r + (base_error + series)))
end

# 2^(k/128) * exp(r)
@inline function scaled_exp(k::Int, r::Float64)
    high, low = exp_fraction(k, r)
    power = k >> 7
    return -1021 <= power <= 1023 ? (high + low) * power_of_two(power) : scale_to_extreme(high, low, power)
end

@noinline function scale_to_extreme(high::Float64, low::Float64, power::Int)
    power > 0 && return (high + low) * 0x1p1000 * power_of_two(power - 1000)
    scale = power_of_two(power + 1022)
    (high + low) * scale >= 1.0 && return (high + low) * scale * 0x1p-1022
    # Beside 1.0, the sum is rounded at the place where subnormal numbers end.
    sum, error = exact_ordered_sum(1.0, high * scale)
    return ((sum + (error + low * scale)) - 1.0) * 0x1p-1022
end

# What an exponential gives for NaN, and far out on either side.
exp_limit(x::Float64) = x < 0.0 ? 0.0 : x * Inf

@inline function reduce_exponent(x::Float64, x_low::Float64)
    n, k = nearest_multiple(x, 184.6649652337873)
    return (k, (x - n * 0.0054152123482253955) + (x_low - n * -1.0082281460997769e-13))
end

exp(x::Float64) = abs(x) < 800.0 ? scaled_exp(reduce_exponent(x, -0.0)...) : exp_limit(x)

function exp2(x::Float64)
    abs(x) < 1100.0 || return exp_limit(x)
    n, k = nearest_multiple(x, 128.0)
    return scaled_exp(k, (x - n * 0x1p-7) * 0.6931471805599453)
end

function exp10(x::Float64)
    abs(x) < 330.0 || return exp_limit(x)
    n, k = nearest_multiple(x, 425.20679614558236)
    return scaled_exp(k, ((x - n * 0.0023517968411397305) - n * -1.487744411497209e-14) * 2.302585092994046)
end

# (exp(x) - 1 - x - x^2/2) / x^3
const EXPM1_SERIES = (
    1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0, 1.0 / 5040.0, 1.0 / 40320.0, 1.0 / 362880.0, 1.0 / 3628800.0,
    1.0 / 39916800.0, 1.0 / 479001600.0,
)

# For |x| < 700.
@inline function extended_expm1(x::Float64)
    if abs(x) < 0.125
        square, square_error = exact_product(x, x)
        high, low = exact_ordered_sum(x, 0.5square)
        return exact_ordered_sum(high, low + (0.5square_error + square * x * evalpoly(x, EXPM1_SERIES)))
    end
    k, r = reduce_exponent(x, -0.0)
    high, low = exp_fraction(k, r)
    scale = power_of_two(k >> 7)
    return extended_sum((high * scale, low * scale), (-1.0, 0.0))
end

expm1(x::Float64) = iszero(x) ? x : abs(x) < 700.0 ? extended_expm1(x)[1] : exp(x) - 1.0

# exp(x) / 2, which is finite a little further than exp(x).
function half_exp(x::Float64)
    x < 800.0 || return exp_limit(x)
    k, r = reduce_exponent(x, -0.0)
    return scaled_exp(k - 128, r)
end

# With t = exp(x) - 1, 2 sinh x = t + t / (t + 1) and 2 cosh x = (t + 1) + 1 / (t + 1).
function sinh(x::Float64)
    abs(x) < 22.0 || return copysign(half_exp(abs(x)), x)
    t = extended_expm1(abs(x))
    return copysign(0.5 * extended_sum(t, extended_quotient(t, extended_sum(t, (1.0, 0.0))))[1], x)
end

function cosh(x::Float64)
    abs(x) < 22.0 || return half_exp(abs(x))
    growth = extended_sum(extended_expm1(abs(x)), (1.0, 0.0))
    return 0.5 * extended_sum(growth, extended_quotient((1.0, 0.0), growth))[1]
end

function tanh(x::Float64)
    abs(x) < 22.0 || return sign(x)
    t = extended_expm1(2abs(x))
    return copysign(extended_quotient(t, extended_sum(t, (2.0, 0.0)))[1], x)
end
