# Estimates of the elementary functions and constants. Each works at the current precision, takes a regular argument
# within its domain, and may be wrong in its last few bits. The series are summed in fixed point.

fixed_point(x::BigFloat, bits::Int) = big_shift(x.significand, x.scale + bits)
fixed_product(x::BigInt, y::BigInt, bits::Int) = shifted_down(x * y, bits)

function scaled_exactly(x::BigFloat, twos::Int)
    return is_regular(x) ? float_from_parts(x.significand, x.scale + twos, x.likeness, x.precision) : x
end

function estimated_at(estimate, precision::Int)
    previous_precision, previous_mode = current_precision(), current_mode()
    BIG_FLOAT_SETTINGS.precision, BIG_FLOAT_SETTINGS.mode = precision, :Nearest
    try
        return estimate()
    finally
        BIG_FLOAT_SETTINGS.precision, BIG_FLOAT_SETTINGS.mode = previous_precision, previous_mode
    end
end

# Constants

# Binary splitting. With (p, q, a) = term(k), the sum over first:last of a times the running product of p/q is T/Q.
# Returns (P, Q, T), where P/Q is the whole product.
function split_series(term, first::Int, last::Int)
    if first == last
        p, q, a = term(BigInt(first))
        return (p, q, p * a)
    end
    middle = (first + last) >> 1
    p1, q1, t1 = split_series(term, first, middle)
    p2, q2, t2 = split_series(term, middle + 1, last)
    return (p1 * p2, q1 * q2, t1 * q2 + p1 * t2)
end

# The series whose term 0 is `initial`, and whose terms shrink by `gain` bits each.
function series_sum(term, initial::Int, gain::Int)
    _, q, t = split_series(term, 1, div(current_precision(), gain) + 4)
    return exact_float(t + initial * q) / exact_float(q)
end

mutable struct RememberedConstant
    value::BigFloat
    RememberedConstant() = new(special_float(NaN, 0))
end

const REMEMBERED_PI = RememberedConstant()
const REMEMBERED_LOG_2 = RememberedConstant()

function remembered(estimate, constant::RememberedConstant)
    if constant.value.precision < current_precision()
        constant.value = estimated_at(estimate, current_precision() + 128)
    end
    return rounded_float(constant.value)
end

# The Chudnovskys' series.
function estimate_pi()
    return remembered(REMEMBERED_PI) do
        total = series_sum(13591409, 47) do k
            ((5 - 6k) * (2k - 1) * (6k - 1), k * k * k * 10939058860032000, 13591409 + 545140134k)
        end
        426880 * sqrt(exact_float(10005)) / total
    end
end

# log(2) = 3/4 Σ (-1)^k k!² / (2^k (2k + 1)!)
estimate_log_2() = remembered(() -> scaled_exactly(3series_sum(k -> (-k, 8k + 4, one(k)), 1, 3), -2), REMEMBERED_LOG_2)

# Ramanujan: G = π/8 log(2 + √3) + 3/8 Σ k!² / ((2k)! (2k + 1)²)
function estimate_catalan()
    total = series_sum(k -> (k * (2k - 1), 2 * (2k + 1) * (2k + 1), one(k)), 1, 2)
    return scaled_exactly(estimate_pi() * estimate_log(2 + sqrt(exact_float(3))) + 3total, -3)
end

# Brent and McMillan: γ ≈ Σ (n^k / k!)² (H_k - log(n)) / Σ (n^k / k!)², to within exp(-4n).
function estimate_euler_gamma()
    n = div(current_precision(), 5) + 2
    weighted, weight = -estimate_log(exact_float(n)), exact_float(1)
    above, below = weighted, weight
    for k in 1:4n
        weight = weight * (n * n) / (k * k)
        weighted = (weighted * (n * n) / k + weight) / k
        above += weighted
        below += weight
    end
    return above / below
end

# Exponentials

# How often to halve an argument, so that the halvings and the terms of the series cost about the same.
halvings_for(x::BigFloat) = max(isqrt(current_precision()) >> 1 + top_exponent(x), 0)

# Whether f(x) = x + O(x²) is x at this precision.
is_negligible(x::BigFloat) = !is_regular(x) || top_exponent(x) < -current_precision()

# For |x| ≤ 1. Each halving is undone by expm1(2r) = expm1(r)² + 2expm1(r).
function expm1_series(x::BigFloat)
    is_negligible(x) && return x
    halvings = halvings_for(x)
    bits = current_precision() + halvings - top_exponent(x)
    total = term = r = fixed_point(x, bits - halvings)
    k = 1
    while !iszero(term)
        term = div(fixed_product(term, r, bits), small_big(k += 1))
        total += term
    end
    for _ in 1:halvings
        total = fixed_product(total, total, bits) + 2total
    end
    return rounded_float(total, -bits)
end

function estimate_exp(x::BigFloat)
    top_exponent(x) <= 0 && return expm1_series(x) + 1
    top_exponent(x) > 62 && return special_float(signbit(x) ? 0.0 : Inf)
    bits = current_precision() + 64
    twos, left = divrem(fixed_point(x, bits), fixed_point(estimated_at(estimate_log_2, bits), bits))
    return ldexp(expm1_series(rounded_float(left, -bits)) + 1, twos)
end

estimate_expm1(x::BigFloat) = top_exponent(x) <= 0 ? expm1_series(x) : estimate_exp(x) - 1

# Logarithms and inverse tangents

# atanh(x) for a `direction` of 1, and atan(x) for -1. For |x| ≤ 1, and well below that for atanh.
function inverse_tangent_series(x::BigFloat, direction::Int)
    is_negligible(x) && return x
    halvings = 0
    while top_exponent(x) > -(isqrt(current_precision()) >> 2)
        x /= 1 + sqrt(1 - direction * x * x)
        halvings += 1
    end
    bits = current_precision() - top_exponent(x)
    total = power = fixed_point(x, bits)
    ratio, k = direction * fixed_product(power, power, bits), 1
    while !iszero(power)
        power = fixed_product(power, ratio, bits)
        total += div(power, small_big(k += 2))
    end
    return rounded_float(total, halvings - bits)
end

log1p_series(x::BigFloat) = scaled_exactly(inverse_tangent_series(x / (x + 2), 1), 1)

function estimate_log(x::BigFloat)
    # The factor that is left lies in [3/4, 3/2), so that nothing cancels when x is near 1.
    is_high = bit_length(x.significand) > 1 && has_magnitude_bit(x.significand, bit_length(x.significand) - 2)
    twos = top_exponent(x) - 1 + is_high
    near_one = log1p_series(scaled_exactly(x, -twos) - 1)
    return twos == 0 ? near_one : near_one + twos * estimate_log_2()
end

estimate_log1p(x::BigFloat) = top_exponent(x) < 0 ? log1p_series(x) : estimate_log(x + 1)

estimate_half_pi() = scaled_exactly(estimate_pi(), -1)

# Also for an infinite x.
function estimate_atan(x::BigFloat)
    isfinite(x) && top_exponent(x) <= 0 && return inverse_tangent_series(x, -1)
    return sign(x.likeness) * estimate_half_pi() - inverse_tangent_series(1 / x, -1)
end

# Sines and cosines

# For |x| < 1. The series is that of v = 1 - cos(x), and v(2r) = 2v(r) (2 - v(r)).
function sincos_series(x::BigFloat)
    is_negligible(x) && return (x, exact_float(1))
    halvings = halvings_for(x)
    bits = current_precision() + 2 * (halvings - top_exponent(x)) + 4
    r = fixed_point(x, bits - halvings)
    square = fixed_product(r, r, bits)
    total = term = shifted_down(square, 1)
    k = 2
    while !iszero(term)
        term = div(fixed_product(term, square, bits), small_big(-(k + 1) * (k + 2)))
        total += term
        k += 2
    end
    for _ in 1:halvings
        total = 4total - fixed_product(total, total, bits - 1)
    end
    versine = rounded_float(total, -bits)
    return (x.likeness * sqrt(versine * (2 - versine)), 1 - versine)
end

# The sine and cosine of `angle` plus some right angles.
function sincos_turned(angle::BigFloat, right_angles::BigInt)
    s, c = sincos_series(angle)
    quadrant = right_angles % Int & 3
    return quadrant == 0 ? (s, c) : quadrant == 1 ? (c, -s) : quadrant == 2 ? (-s, -c) : (-c, s)
end

# The nearest multiple of a positive y, and what is left of x.
function nearest_multiple(x::BigInt, y::BigInt)
    count = fld(2x + y, 2y)
    return (count, x - count * y)
end

# The closer x is to a multiple of π/2, the more bits of π it takes.
function estimate_sincos(x::BigFloat)
    top_exponent(x) <= 0 && return sincos_series(x)
    needed = current_precision() + top_exponent(x)
    bits = needed + 32
    while true
        right_angles, left = nearest_multiple(fixed_point(x, bits), fixed_point(estimated_at(estimate_pi, bits), bits - 1))
        bit_length(left) >= needed && return sincos_turned(rounded_float(left, -bits), right_angles)
        bits += needed - bit_length(left) + 32
    end
end

# For an angle in units of which `half_turn`, an even number, make π. This reduction is exact.
function estimate_sincos(x::BigFloat, half_turn::Int)
    top_exponent(x) < 0 && return sincos_series(x * estimate_pi() / half_turn)
    scale = min(x.scale, 0)
    within_turn = x.scale > 0 ? x.significand * powermod(small_big(2), BigInt(x.scale), BigInt(2half_turn)) : x.significand
    right_angles, left = nearest_multiple(within_turn, shifted_up(small_big(half_turn >> 1), -scale))
    return sincos_turned(rounded_float(left, scale) * estimate_pi() / half_turn, right_angles)
end
