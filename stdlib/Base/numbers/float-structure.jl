# The sign, exponent and significand of IEEE floats, and their neighbours.

export eps, floatmin, floatmax, maxintfloat, precision, nextfloat, prevfloat, issubnormal, exponent, significand,
    frexp, ldexp, modf, unsafe_trunc, get_zero_subnormals, set_zero_subnormals

uinttype(::Type{T}) where {T<:IEEEFloat} = T === Float64 ? UInt64 : T === Float32 ? UInt32 : UInt16
significand_bits(::Type{T}) where {T<:IEEEFloat} = T === Float64 ? 52 : T === Float32 ? 23 : 10
exponent_bits(::Type{T}) where {T<:IEEEFloat} = T === Float64 ? 11 : T === Float32 ? 8 : 5
exponent_bias(::Type{T}) where {T<:IEEEFloat} = T === Float64 ? 1023 : T === Float32 ? 127 : 15
significand_mask(::Type{T}) where {T<:IEEEFloat} = (one(uinttype(T)) << significand_bits(T)) - one(uinttype(T))
sign_mask(::Type{T}) where {T<:IEEEFloat} = one(uinttype(T)) << (bit_width(T) - 1)
exponent_mask(::Type{T}) where {T<:IEEEFloat} = ~(sign_mask(T) | significand_mask(T))

float_bits(x::Float64) = bitcast(UInt64, x)
float_bits(x::Float32) = bitcast(UInt32, x)
float_bits(x::Float16) = x.bits

# 2.0^n, for n from -1022 to 1023.
power_of_two(n::Int) = bitcast(Float64, shl_int(add_int(n, 1023), 52))

precision(x::AbstractFloat; base::Integer=2) = precision(typeof(x); base)
function precision(::Type{T}; base::Integer=2) where {T<:IEEEFloat}
    base > 1 || throw_domain_error(base, "`base` cannot be less than 2.")
    return base == 2 ? significand_bits(T) + 1 : floor(Int, (significand_bits(T) + 1) / log2(base))
end

eps() = eps(Float64)
eps(::Type{T}) where {T<:IEEEFloat} = T(power_of_two(-significand_bits(T)))
floatmin() = floatmin(Float64)
floatmin(::Type{T}) where {T<:IEEEFloat} = T(power_of_two(1 - exponent_bias(T)))
floatmin(x::AbstractFloat) = floatmin(typeof(x))
floatmax() = floatmax(Float64)
floatmax(::Type{T}) where {T<:IEEEFloat} = reinterpret(T, exponent_mask(T) - 0x01)
floatmax(x::AbstractFloat) = floatmax(typeof(x))
maxintfloat() = maxintfloat(Float64)
maxintfloat(::Type{T}) where {T<:IEEEFloat} = T(power_of_two(significand_bits(T) + 1))
maxintfloat(::Type{T}, ::Type{S}) where {T<:AbstractFloat,S<:Integer} = min(maxintfloat(T), T(typemax(S)))
maxintfloat(x::AbstractFloat) = maxintfloat(typeof(x))

# Changing the last bit gives a neighbour with the same exponent.
eps(x::T) where {T<:IEEEFloat} = isfinite(x) ? abs(x - reinterpret(T, xor(float_bits(x), 0x01))) : T(NaN)

issubnormal(x::IEEEFloat) = !iszero(x) & (abs(x) < floatmin(x))

# WebAssembly always keeps subnormals. As on any such processor, a request to flush them answers `false`.
get_zero_subnormals() = false
set_zero_subnormals(flushes::Bool) = !flushes

nextfloat(x::AbstractFloat) = nextfloat(x, 1)
prevfloat(x::AbstractFloat) = nextfloat(x, -1)
prevfloat(x::AbstractFloat, steps::Integer) = nextfloat(x, -steps)

# Floats of one sign are ordered as their bits are.
function nextfloat(x::T, steps::Integer) where {T<:IEEEFloat}
    isnan(x) && return x
    position, distance, negative = UInt64(float_bits(abs(x))), uabs(steps), signbit(x)
    if negative != (steps < 0)
        distance <= position && return copysign(reinterpret(T, (position - distance) % uinttype(T)), x)
        position, distance, negative = zero(position), distance - position, !negative
    end
    reached = reinterpret(T, (position + min(distance, exponent_mask(T) - position)) % uinttype(T))
    return negative ? -reached : reached
end

# Returns (m, e) with abs(x) == m * 2^e and 2^52 <= m < 2^53. x is finite and not zero.
function integer_significand(x::Float64)
    bits = float_bits(abs(x))
    biased = (bits >> 52) % Int
    biased > 0 && return (bits & 0x000fffffffffffff | 0x0010000000000000, biased - 1075)
    shift = leading_zeros(bits) - 11
    return (bits << shift, -1074 - shift)
end

function exponent(x::IEEEFloat)
    isfinite(x) || throw_domain_error(x, "Cannot be NaN or Inf.")
    iszero(x) && throw_domain_error(x, "Cannot be ±0.0.")
    return integer_significand(Float64(x))[2] + 52
end

function exponent(n::Integer)
    iszero(n) && throw_domain_error(n, "cannot be zero")
    return ndigits(n; base=2) - 1
end

# The bit lengths of the two parts leave two candidates.
function exponent(x::Rational)
    isfinite(x) || throw_domain_error(x, "Cannot be NaN or Inf.")
    power = exponent(x.num) - exponent(x.den)
    above, below = uabs(x.num), uabs(x.den)
    return power - (power >= 0 ? above < below << power : above << -power < below)
end

function frexp(x::T) where {T<:IEEEFloat}
    (iszero(x) || !isfinite(x)) && return (x, 0)
    m, e = integer_significand(Float64(x))
    return (copysign(T(m * 0x1p-53), x), e + 53)
end

significand(x::IEEEFloat) = 2 * frexp(x)[1]

function ldexp(x::Float64, power::Integer)
    n = clamp(power, -2200, 2200) % Int
    -1022 <= n <= 1023 && return x * power_of_two(n)
    fraction, e = frexp(x)
    # The first product is exact, so that a subnormal result is rounded only once.
    n = clamp(n + e, -1100, 1100)
    return fraction * power_of_two(n >> 1) * power_of_two(n - n >> 1)
end
ldexp(x::Union{Float16,Float32}, power::Integer) = oftype(x, ldexp(Float64(x), power))

modf(x::Real) = (rem(x, one(x)), trunc(x))
modf(x::AbstractFloat) = (copysign(isinf(x) ? zero(x) : x - trunc(x), x), trunc(x))

# (n, p, d) such that x == n * 2^p / d.
decompose(n::Integer) = (n, 0, 1)
function decompose(x::IEEEFloat)
    isfinite(x) || return (isnan(x) ? 0 : x < 0 ? -1 : 1, 0, 0)
    m, e = iszero(x) ? (UInt64(0), 0) : integer_significand(Float64(x))
    return (m % Int, e, signbit(x) ? -1 : 1)
end

# The remainder is always exact: it comes from long division of the significands.
function rem(x::Float64, y::Float64)
    (isfinite(x) & !isnan(y) & !iszero(y)) || return NaN
    abs(x) < abs(y) && return x
    remainder, x_power = integer_significand(x)
    divisor, y_power = integer_significand(y)
    dropped = min(trailing_zeros(divisor), x_power - y_power)
    divisor >>= dropped
    y_power += dropped
    remainder = rem_int(remainder, divisor)
    while x_power > y_power
        shift = min(x_power - y_power, leading_zeros(divisor))
        remainder = rem_int(remainder << shift, divisor)
        x_power -= shift
    end
    return copysign(ldexp(Float64(remainder % Int), y_power), x)
end
rem(x::T, y::T) where {T<:Union{Float16,Float32}} = T(rem(Float64(x), Float64(y)))
