# Inverse sine, cosine and tangent. The approximations are those of fdlibm.

export asin, acos, atan

const ASIN_NUMERATOR = (
    0.16666666666666666, -0.3255658186224009, 0.20121253213486293, -0.04005553450067941, 0.0007915349942898145,
    3.479331075960212e-5,
)
const ASIN_DENOMINATOR = (1.0, -2.403394911734414, 2.0209457602335057, -0.6882839716054533, 0.07703815055590194)

# asin(x) / x - 1 for x^2 = z <= 1/4.
@inline asin_excess(z::Float64) = z * evalpoly(z, ASIN_NUMERATOR) / evalpoly(z, ASIN_DENOMINATOR)

# acos(x) = 2 asin(sqrt((1 - x) / 2)), for 1/2 <= x <= 1.
function extended_acos(x::Float64)
    x == 1.0 && return (0.0, 0.0)
    z = 0.5 * (1.0 - x)
    root, root_low = extended_sqrt((z, 0.0))
    return (2root, 2 * (root * asin_excess(z) + root_low))
end

@cold throw_beyond_one(name::String, x) = throw_domain_error(x, name * "(x) is not defined for |x| > 1.")

function asin(x::Float64)
    abs(x) < 0.5 && return x + x * asin_excess(x * x)
    abs(x) > 1.0 && throw_beyond_one("asin", x)
    high, low = extended_acos(abs(x))
    return copysign(extended_sum(EXTENDED_HALF_PI, (-high, -low))[1], x)
end

function acos(x::Float64)
    abs(x) < 0.5 && return EXTENDED_HALF_PI[1] - (x - (EXTENDED_HALF_PI[2] - x * asin_excess(x * x)))
    abs(x) > 1.0 && throw_beyond_one("acos", x)
    high, low = extended_acos(abs(x))
    return x > 0.0 ? high + low : EXTENDED_PI[1] - (high + (low - EXTENDED_PI[2]))
end

const ATAN_EVEN_TERMS = (
    0.3333333333333293, 0.14285714272503466, 0.09090887133436507, 0.06661073137387531, 0.049768779946159324,
    0.016285820115365782,
)
const ATAN_ODD_TERMS = (
    -0.19999999999876483, -0.11111110405462356, -0.0769187620504483, -0.058335701337905735, -0.036531572744216916,
)

# t - atan(t) for |t| <= 7/16.
@inline function atan_shortfall(t::Float64)
    z = t * t
    w = z * z
    return t * (z * evalpoly(w, ATAN_EVEN_TERMS) + w * evalpoly(w, ATAN_ODD_TERMS))
end

# atan(a) = atan(c) + atan((a - c) / (1 + a c)), where c is the nearest of 1/2, 1, 3/2 and infinity.
function atan(x::Float64)
    a = abs(x)
    a < 0.4375 && return copysign(x - atan_shortfall(x), x)
    t, high, low = if a < 0.6875
        ((2a - 1.0) / (2.0 + a), 0.4636476090008061, 2.2698777452961687e-17)
    elseif a < 1.1875
        ((a - 1.0) / (a + 1.0), 0.7853981633974483, 3.061616997868383e-17)
    elseif a < 2.4375
        ((a - 1.5) / (1.0 + 1.5a), 0.982793723247329, 1.3903311031230998e-17)
    else
        (-1.0 / a, EXTENDED_HALF_PI...)
    end
    return copysign(high - ((atan_shortfall(t) - low) - t), x)
end

function atan(y::Real, x::Real)
    b, a = promote(float(y), float(x))
    b isa Union{Float16,Float32} && return oftype(b, atan(Float64(b), Float64(a)))
    return typeof(b) === typeof(y) === typeof(x) ? error("atan not defined for ", typeof(y)) : atan(b, a)
end

function atan(y::Float64, x::Float64)
    slope = iszero(y) && !isnan(x) ? 0.0 : isinf(y) && isinf(x) ? 1.0 : abs(y / x)
    slope > 0x1p60 && return copysign(EXTENDED_HALF_PI[1], y)
    acute = atan(slope)
    return copysign(signbit(x) ? EXTENDED_PI[1] - (acute - EXTENDED_PI[2]) : acute, y)
end
