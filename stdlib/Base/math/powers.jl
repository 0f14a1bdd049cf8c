# Powers and roots of floats.

export cbrt, fourthroot, hypot, √, ∛, ∜

const (√) = sqrt
const (∛) = cbrt
const (∜) = fourthroot

# Squares and multiplies in extended precision, so that only the last step rounds.
function extended_power(x::Float64, n::Int)
    square = n < 0 ? extended_quotient((1.0, 0.0), (x, 0.0)) : (x, 0.0)
    count = uabs(n)
    while iseven(count)
        square = extended_product(square, square)
        count >>= 1
    end
    result = square
    while (count >>= 1) != 0
        square = extended_product(square, square)
        isodd(count) && (result = extended_product(result, square))
    end
    return result[1]
end

function ^(x::Float64, power::Integer)
    n = power isa Int ? power : clamp(power, typemin(Int) + isodd(power), typemax(Int) - iseven(power)) % Int
    # As in Julia, these agree with the literal powers.
    n == 2 && return x * x
    n == 3 && return x * x * x
    n == 0 && return 1.0
    n == -2 && return inv(x) * inv(x)
    result = extended_power(x, n)
    return 0x1p-960 < abs(result) < Inf ? result : extreme_power(x, n)
end

# Near the ends of the range the low parts underflow or overflow, so the exponent is set aside.
@noinline function extreme_power(x::Float64, n::Int)
    signed_one = isodd(n) ? copysign(1.0, x) : 1.0
    isnan(x) && return x
    if isfinite(x) && !iszero(x)
        fraction, power = frexp(x)
        abs(fraction) < 0.7 && ((fraction, power) = (2fraction, power - 1))
        scaled = extended_power(fraction, n)
        isfinite(scaled) && !iszero(scaled) && return ldexp(scaled, power * n)
    end
    return signed_one * ((abs(x) > 1.0) == (n > 0) ? Inf : 0.0)
end

function ^(x::Float64, y::Float64)
    is_whole = trunc(y) == y
    is_whole && abs(y) <= 1024.0 && return x^unsafe_trunc(Int, y)
    has_finite_log(x) & (abs(y) < 0x1p900) && return positive_power(x, y)
    (x == 1.0 || (x == -1.0 && abs(y) >= 0x1p53)) && return 1.0
    (isnan(x) || isnan(y)) && return NaN
    x < 0.0 && !is_whole && throw_complex_power(x)
    is_regular = has_finite_log(abs(x)) && abs(y) < 0x1p900
    size = is_regular ? positive_power(abs(x), y) : (abs(x) > 1.0) == (y > 0.0) ? Inf : 0.0
    return is_whole && trunc(0.5y) != 0.5y ? copysign(size, x) : size
end

@cold throw_complex_power(x) = throw_domain_error(
    x,
    "Exponentiation yielding a complex result requires a complex argument.\n\
    Replace x^y with (x+0im)^y, Complex(x)^y, or similar.",
)

function positive_power(x::Float64, y::Float64)
    log_high, log_low = extended_log(x)
    high, low = exact_product(y, log_high)
    return abs(high) < 800.0 ? scaled_exp(reduce_exponent(high, low + y * log_low)...) : exp_limit(high)
end

^(x::T, y::T) where {T<:Union{Float16,Float32}} = T(Float64(x)^Float64(y))

function ^(x::T, n::Integer) where {T<:Union{Float16,Float32}}
    T === Float32 && n == 3 && return x * x * x
    T === Float32 && n == -2 && return inv(x) * inv(x)
    return T(Float64(x)^n)
end

function cbrt(x::Float64)
    (isfinite(x) && !iszero(x)) || return x
    abs(x) < 0x1p-300 && return cbrt(x * 0x1p900) * 0x1p-300
    abs(x) > 0x1p600 && return cbrt(x * 0x1p-600) * 0x1p200
    # A third of the bits is a root good to five bits, and each of Halley's steps triples that.
    root = copysign(bitcast(Float64, div(float_bits(abs(x)), 0x0000000000000003) + 0x2a9f789300000000), x)
    for _ in 1:2
        cube = root^3
        root *= (cube + 2x) / (2cube + x)
    end
    high, low = extended_product(exact_product(root, root), (root, 0.0))
    return root - ((high - x) + low) / (3 * root * root)
end

fourthroot(x::Number) = sqrt(sqrt(x))

hypot(x::Number) = abs(float(x))

function hypot(x::Number, y::Number)
    a, b = promote(float(abs(x)), float(abs(y)))
    a isa Union{Float16,Float32} && return oftype(a, hypot(Float64(a), Float64(b)))
    return a isa Float64 ? hypot(a, b) : scaled_hypot((a, b))
end

hypot(x::Number, y::Number, rest::Number...) = scaled_hypot(promote(map(v -> float(abs(v)), (x, y, rest...))...))

function scaled_hypot(sides::Tuple)
    any(isinf, sides) && return oftype(sides[1], Inf)
    longest = max(sides...)
    (iszero(longest) || isnan(longest)) && return longest
    return longest * sqrt(+(map(side -> abs2(side / longest), sides)...))
end

function hypot(x::Float64, y::Float64)
    (isinf(x) | isinf(y)) && return Inf
    longest = max(abs(x), abs(y))
    longest > 0.0 || return longest
    scale, unscale = longest > 0x1p500 ? (0x1p-600, 0x1p600) : longest < 0x1p-400 ? (0x1p700, 0x1p-700) : (1.0, 1.0)
    a, b = x * scale, y * scale
    high, low = extended_sqrt(extended_sum(exact_product(a, a), exact_product(b, b)))
    return (high + low) * unscale
end
