# What every number gets from its place in the hierarchy.

export zero, one, oneunit, iszero, isone, abs, abs2, sign, signbit, inv, float, real, conj, div, ÷, rem, %, mod, fld, cld,
    iseven, isodd, isnan, isinf, isfinite, muladd, typemin, typemax, clamp

const ÷ = div
const % = rem

convert(::Type{T}, x::Number) where {T<:Number} = x isa T ? x : T(x)
(::Type{T})(x::T) where {T<:Number} = x

+(x::Number) = x
*(x::Number) = x
+(x::Number, y::Number) = promoted(+, x, y)
-(x::Number, y::Number) = promoted(-, x, y)
*(x::Number, y::Number) = promoted(*, x, y)
/(x::Number, y::Number) = promoted(/, x, y)
^(x::Number, y::Number) = promoted(^, x, y)
\(x::Number, y::Number) = y / x
==(x::Number, y::Number) = typeof(x) === typeof(y) ? x === y : promoted(==, x, y)
<(x::Real, y::Real) = promoted(<, x, y)
<=(x::Real, y::Real) = typeof(x) === typeof(y) ? (x < y) | (x == y) : promoted(<=, x, y)
isless(x::Real, y::Real) = x < y
div(x::Real, y::Real) = promoted(div, x, y)
rem(x::Real, y::Real) = promoted(rem, x, y)
mod(x::Real, y::Real) = promoted(mod, x, y)
fld(x::Real, y::Real) = promoted(fld, x, y)
cld(x::Real, y::Real) = promoted(cld, x, y)
min(x::Real) = x
max(x::Real) = x
min(x::Real, y::Real) = typeof(x) === typeof(y) ? (y < x ? y : x) : promoted(min, x, y)
max(x::Real, y::Real) = typeof(x) === typeof(y) ? (y < x ? x : y) : promoted(max, x, y)
muladd(x, y, z) = x * y + z
clamp(x, low, high) = convert(promote_typeof(x, low, high), x > high ? high : x < low ? low : x)

zero(::Type{T}) where {T<:Number} = convert(T, 0)
one(::Type{T}) where {T<:Number} = convert(T, 1)
zero(x::Number) = zero(typeof(x))
one(x::Number) = one(typeof(x))
oneunit(::Type{T}) where {T} = T(one(T))
oneunit(x) = oftype(x, one(x))
typemin(x::Real) = typemin(typeof(x))
typemax(x::Real) = typemax(typeof(x))

iszero(x) = x == zero(x)
isone(x) = x == one(x)
signbit(x::Real) = x < 0
abs(x::Real) = signbit(x) ? -x : x
abs2(x::Real) = x * x
sign(x::Real) = x < 0 ? oftype(x, -1) : x > 0 ? one(x) : x
inv(x::Number) = one(x) / x
float(x) = AbstractFloat(x)
real(x::Real) = x
conj(x::Real) = x
isnan(x::Number) = x != x
isfinite(x::Number) = iszero(x - x)
isinf(x::Real) = !isnan(x) & !isfinite(x)
iseven(x::Real) = iszero(rem(x, 2))
isodd(x::Real) = isone(abs(rem(x, 2)))

^(x::Number, n::Integer) = power_by_squaring(x, n)

function power_by_squaring(x, n::Integer)
    if n < 0
        isone(x) && return x
        isone(-x) && return iseven(n) ? one(x) : x
        throw_domain_error(n, "Cannot raise an integer x to a negative power.\nConvert input to float.")
    end
    n == 0 && return one(x)
    while iseven(n)
        x *= x
        n >>= 1
    end
    result = x
    while (n >>= 1) > 0
        x *= x
        isodd(n) && (result *= x)
    end
    return result
end

@inline function literal_pow(::typeof(^), x::Union{MachineInteger,MachineFloat}, ::Val{p}) where {p}
    p == 0 && return one(x)
    p == 1 && return x
    p == 2 && return x * x
    p == 3 && return x * x * x
    p == -1 && return inv(x)
    p == -2 && return inv(x) * inv(x)
    return p < 0 ? float(x)^p : x^p
end

# A number is a collection of itself.
iterate(x::Number) = (x, nothing)
iterate(::Number, ::Any) = nothing
length(::Number) = 1
size(::Number) = ()
eltype(::Type{T}) where {T<:Number} = T
first(x::Number) = x
last(x::Number) = x
getindex(x::Number) = x
getindex(x::Number, i::Integer) = i == 1 ? x : throw_bounds_error(x, i)
