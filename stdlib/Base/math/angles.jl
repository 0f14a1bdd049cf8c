# Reducing an angle to quarter turns and a rest within ±π/4.

export mod2pi, rem2pi, deg2rad, rad2deg

const EXTENDED_PI = (3.141592653589793, 1.2246467991473532e-16)
const EXTENDED_HALF_PI = (0.5 * 3.141592653589793, 0.5 * 1.2246467991473532e-16)
const EXTENDED_DEGREE = (0.017453292519943295, 2.9486522708701687e-19)

# Returns (n, rest) with x = n * π/2 + rest. Only the last two bits of n are meaningful.
# π/2 is taken in pieces of 33 bits, whose products with n are exact (Cody and Waite).
@inline function quarter_turns(x::Float64)
    abs(x) < 0x1p20 || return quarter_turns_of_large(x)
    n, turns = nearest_multiple(x, 0.6366197723675814)
    r = x - n * 1.5707963267341256
    rest = exact_ordered_sum(r, -n * 6.077100506506192e-11)
    abs(rest[1]) >= abs(n) * 0x1p-24 && return (turns, rest)
    return (turns, extended_sum(exact_sum(r, -n * 6.077100506303966e-11), (-n * 2.0222662487111665e-21, -n * 8.4784276603689e-32)))
end

# 64 bits of 2/π, from the one that is worth 2^-place downwards.
@inline function two_over_pi_word(place::Int)
    index, shift = (place + 63) >> 6, (place + 63) & 63
    return @inbounds TWO_OVER_PI_BITS[index+1] << shift | TWO_OVER_PI_BITS[index+2] >> (64 - shift)
end

# Payne and Hanek's method: earlier bits of 2/π add only whole turns to the product, and later ones are too small.
@noinline function quarter_turns_of_large(x::Float64)
    isnan(x) && return (0, (x, x))
    m, power = integer_significand(x)
    first, second, third = two_over_pi_word(power - 1), two_over_pi_word(power + 63), two_over_pi_word(power + 127)
    # The top two bits count quarter turns, and the other 126 are the fraction.
    lower = m * second + mul_hi(m, third)
    upper = m * first + mul_hi(m, second) + (lower < m * second)
    turns = signed((upper + 0x2000000000000000) >> 62)
    top = signed(upper << 2) >> 2
    fraction = extended_sum(
        exact_sum(Float64(top >> 10) * 0x1p-52, Float64((top & 1023) << 42 | signed(lower >> 22)) * 0x1p-104),
        (Float64(lower & 0x3fffff) * 0x1p-126, 0.0),
    )
    high, low = extended_product(fraction, EXTENDED_HALF_PI)
    return x < 0.0 ? (-turns, (-high, -low)) : (turns, (high, low))
end

# The same for an angle whose quarter turn is a whole number or a half, where the reduction is exact.
@inline function quarter_turns(x::Float64, quarter::Float64, unit::Extended)
    within = abs(x) < 0x1p40 ? x : rem(x, 4quarter)
    n, turns = nearest_multiple(within, inv(quarter))
    return (turns, extended_product((within - n * quarter, 0.0), unit))
end

function rem2pi(x::Float64, mode::RoundingMode)
    isfinite(x) || return NaN
    is_positive = mode === RoundDown || (mode === RoundToZero && x >= 0.0)
    is_kept = mode === RoundNearest ? abs(x) <= Float64(π) : abs(x) <= 2π && (iszero(x) || (x > 0.0) == is_positive)
    is_kept && return x
    turns, rest = quarter_turns(x)
    # How many quarter turns lie wholly below the angle, within one turn.
    below = (turns - (rest[1] < 0.0)) & 3
    (mode === RoundNearest ? below >= 2 : !is_positive) && (below -= 4)
    return extended_sum(extended_product((Float64(below + (rest[1] < 0.0)), 0.0), EXTENDED_HALF_PI), rest)[1]
end

rem2pi(x::Union{Float16,Float32}, mode::RoundingMode) = oftype(x, rem2pi(Float64(x), mode))

function rem2pi(n::BitInteger, mode::RoundingMode)
    Float64(n) == n || throw_invalid("Integer argument to rem2pi is too large: $n")
    return rem2pi(Float64(n), mode)
end

mod2pi(x) = rem2pi(x, RoundDown)

deg2rad(x::Number) = x * (oftype(float(real(x)), π) / 180)
rad2deg(x::Number) = x * (180 / oftype(float(real(x)), π))
