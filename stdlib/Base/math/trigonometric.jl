# Sine, cosine and tangent of angles in radians, half turns and degrees. The polynomials are those of fdlibm.

export sin, cos, tan, sincos, sinpi, cospi, tanpi, sincospi, sind, cosd, tand, sincosd, sinc, cosc

# The kernels take an angle within ±π/4.

@inline function sin_kernel((x, x_low)::Extended)
    z = x * x
    early = 0.00833333333332249 + z * (-0.0001984126982985795 + z * 2.7557313707070068e-6)
    series = early + z * (z * z) * (-2.5050760253406863e-8 + z * 1.58969099521155e-10)
    cube = z * x
    return x - ((z * (0.5x_low - cube * series) - x_low) + cube * 0.16666666666666632)
end

@inline function cos_kernel((x, x_low)::Extended)
    z = x * x
    early = z * (0.0416666666666666 + z * (-0.001388888888887411 + z * 2.480158728947673e-5))
    late = -2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11)
    high, low = exact_ordered_sum(1.0, -0.5z)
    return high + (low + (z * (early + (z * z) * (z * z) * late) - x * x_low))
end

const TAN_ODD_TERMS = (
    0.13333333333320124, 0.021869488294859542, 0.0035920791075913124, 0.0005880412408202641, 7.817944429395571e-5,
    -1.8558637485527546e-5,
)
const TAN_EVEN_TERMS = (
    0.05396825397622605, 0.0088632398235993, 0.0014562094543252903, 0.0002464631348184699, 7.140724913826082e-5,
    2.590730518636337e-5,
)

function tan_of_turns(turns::Int, (angle, angle_low)::Extended)
    # Near π/4 the series converges slowly, so tan(π/4 - x) is used.
    is_reflected = abs(angle) >= 0.6743354797363281
    x = is_reflected ? (0.25EXTENDED_PI[1] - abs(angle)) + (0.25EXTENDED_PI[2] - flipsign(angle_low, angle)) : angle
    x_low = is_reflected ? 0.0 : angle_low
    z = x * x
    series = evalpoly(z * z, TAN_ODD_TERMS) + z * evalpoly(z * z, TAN_EVEN_TERMS)
    excess = (x_low + z * (z * x * series + x_low)) + 0.3333333333333341 * (z * x)
    tangent = x + excess
    if is_reflected
        unit = iseven(turns) ? 1.0 : -1.0
        return flipsign(unit - 2.0 * (x - (tangent * tangent / (tangent + unit) - excess)), angle)
    end
    return iseven(turns) ? tangent : extended_quotient((-1.0, 0.0), exact_ordered_sum(x, excess))[1]
end

@inline function sin_of_turns(turns::Int, rest::Extended)
    value = iseven(turns) ? sin_kernel(rest) : cos_kernel(rest)
    return bitcast(Float64, xor(bitcast(Int, value), (turns & 2) << 62))
end

@cold throw_infinite_angle(name::String, x) = throw_domain_error(x, name * "(x) is only defined for finite x.")

function sin(x::Float64)
    abs(x) < 0x1p-26 && return x
    isinf(x) && throw_infinite_angle("sin", x)
    return sin_of_turns(quarter_turns(x)...)
end

function cos(x::Float64)
    isinf(x) && throw_infinite_angle("cos", x)
    turns, rest = quarter_turns(x)
    return sin_of_turns(turns + 1, rest)
end

function tan(x::Float64)
    abs(x) < 0x1p-27 && return x
    isinf(x) && throw_infinite_angle("tan", x)
    return tan_of_turns(quarter_turns(x)...)
end

sincos(x) = (sin(x), cos(x))

function sincos(x::Float64)
    abs(x) < 0x1p-27 && return (x, 1.0)
    isinf(x) && throw_infinite_angle("sincos", x)
    turns, rest = quarter_turns(x)
    s, c = isodd(turns) ? (cos_kernel(rest), -sin_kernel(rest)) : (sin_kernel(rest), cos_kernel(rest))
    return turns & 2 == 0 ? (s, c) : (-s, -c)
end

# The sine and cosine of x units, where `quarter` units make a right angle. A zero sine has the sign of x.
function exact_sincos(name::String, x::Real, quarter::Float64, unit::Extended)
    x isa Union{Float16,Float32} && return narrowed_like(x, exact_sincos(name, Float64(x), quarter, unit))
    isinf(x) && throw_infinite_angle(name, x)
    float(x) isa Float64 || return sincos(rem(float(x), 4quarter) * π / 2quarter)
    turns, rest = quarter_turns(Float64(x isa AbstractFloat ? x : rem(x, Int(4quarter))), quarter, unit)
    s = sin_of_turns(turns, rest)
    return (iszero(s) ? copysign(0.0, x) : s, sin_of_turns(turns + 1, rest) + 0.0)
end

sincospi(x::Real) = exact_sincos("sincospi", x, 0.5, EXTENDED_PI)
sinpi(x::Real) = exact_sincos("sinpi", x, 0.5, EXTENDED_PI)[1]
cospi(x::Real) = exact_sincos("cospi", x, 0.5, EXTENDED_PI)[2]
sincosd(x::Real) = exact_sincos("sincosd", x, 90.0, EXTENDED_DEGREE)
sind(x::Real) = exact_sincos("sind", x, 90.0, EXTENDED_DEGREE)[1]
cosd(x::Real) = exact_sincos("cosd", x, 90.0, EXTENDED_DEGREE)[2]

function tanpi(x::Number)
    x isa IEEEFloat && isfinite(x) && !isinteger(2 * Float64(x)) || return sinpi(x) / cospi(x)
    return oftype(x, tan_of_turns(quarter_turns(Float64(x), 0.5, EXTENDED_PI)...))
end

sincospi(x) = (sinpi(x), cospi(x))
sinpi(x::Number) = sin(π * x)
cospi(x::Number) = cos(π * x)
sincosd(x) = (sind(x), cosd(x))
sind(x) = x === missing ? x : sin(deg2rad(x))
cosd(x) = x === missing ? x : cos(deg2rad(x))
tand(x) = sind(x) / cosd(x)

sinc(n::Integer) = oftype(n, iszero(n))
sinc(x::Number) = iszero(x) ? one(float(x)) : isinf(real(x)) ? zero(float(x)) : sinpi(x) / (π * x)

function cosc(x::Number)
    isinf(real(x)) && return zero(float(x))
    abs(x) >= 0.5 && return (cospi(x) - sinpi(x) / (π * x)) / x
    # That difference cancels near zero, where the Taylor series is summed instead.
    term = -π * (π * x) / 3
    sum, n = term, 1
    while abs(term) > eps(abs(sum))
        term *= -(π * x)^2 / (2n * (2n + 3))
        sum += term
        n += 1
    end
    return sum
end
