# What every number gets from its place in the hierarchy.

export zero, one, oneunit, iszero, isone, abs, abs2, sign, signbit, copysign, flipsign, inv, float, real, imag, reim,
    conj, angle, isreal, isinteger, iseven, isodd, isnan, isinf, isfinite, muladd, typemin, typemax, clamp, widen,
    widemul, cmp, isapprox, ≈, ≉

convert(::Type{T}, x::Number) where {T<:Number} = x isa T ? x : T(x)
(::Type{T})(x::T) where {T<:Number} = x

+(x::Number) = x
*(x::Number) = x
+(x::Number, y::Number) = promoted(+, x, y)
-(x::Number, y::Number) = promoted(-, x, y)
*(x::Number, y::Number) = promoted(*, x, y)
/(x::Number, y::Number) = x isa Integer && typeof(x) === typeof(y) ? float(x) / float(y) : promoted(/, x, y)
^(x::Number, y::Number) = x === ℯ ? exp(y) : promoted(^, x, y)
\(x::Number, y::Number) = y / x
==(x::Number, y::Number) = typeof(x) === typeof(y) ? x === y : promoted(==, x, y)
<(x::Real, y::Real) = promoted(<, x, y)
<=(x::Real, y::Real) = typeof(x) === typeof(y) ? (x < y) | (x == y) : promoted(<=, x, y)
min(x::Real) = x
max(x::Real) = x
min(x::Real, y::Real) = typeof(x) === typeof(y) ? (y < x ? y : x) : promoted(min, x, y)
max(x::Real, y::Real) = typeof(x) === typeof(y) ? (y < x ? x : y) : promoted(max, x, y)
minmax(x::Real) = (x, x)
minmax(x::Real, y::Real) = (min(x, y), max(x, y))
muladd(x, y, z) = x * y + z
widemul(x::Number, y::Number) = (x isa Bool || y isa Bool) ? x * y : widen(x) * widen(y)
widen(x::Number) = convert(widen(typeof(x)), x)

clamp(x, low, high) = convert(promote_typeof(x, low, high), x > high ? high : x < low ? low : x)
clamp(x, ::Type{T}) where {T<:Integer} = x > typemax(T) ? typemax(T) : x < typemin(T) ? typemin(T) : convert(T, x)

# In the total order of floats, -0.0 comes before 0.0 and NaN comes last.
function isless(x::Real, y::Real)
    x isa AbstractFloat || y isa AbstractFloat || return x < y
    return !isnan(x) & (isnan(y) | (x < y) | (signbit(x) & !signbit(y)))
end

function isequal(x::Real, y::Real)
    x isa AbstractFloat || y isa AbstractFloat || return x == y
    return (isnan(x) & isnan(y)) | ((x == y) & (signbit(x) == signbit(y)))
end

cmp(x::Real, y::Real) = isless(x, y) ? -1 : Int(isless(y, x))

zero(::Type{T}) where {T<:Number} = convert(T, 0)
one(::Type{T}) where {T<:Number} = convert(T, 1)
zero(x::Number) = zero(typeof(x))
one(x::Number) = one(typeof(x))
oneunit(::Type{T}) where {T} = T(one(T))
oneunit(x) = oftype(x, one(x))
typemin(x::Real) = typemin(typeof(x))
typemax(x::Real) = typemax(typeof(x))
hastypemax(::Type{T}) where {T} = T <: FixedWidthNumber

iszero(x) = x == zero(x)
isone(x) = x == one(x)
signbit(x::Real) = x < 0
abs(x::Real) = signbit(x) ? -x : x
abs2(x::Real) = x * x
abs2(x::Number) = abs(x)^2
sign(x::Real) = x < zero(x) ? oftype(one(x), -1) : x > zero(x) ? one(x) : x
sign(x::Union{Unsigned,Bool}) = oftype(x, !iszero(x))
sign(x::Number) = iszero(x) ? x / abs(oneunit(x)) : x / abs(x)
flipsign(x::Real, y::Real) = signbit(y) ? -x : +x
copysign(x::Real, y::Real) = signbit(x) != signbit(y) ? -x : +x
inv(x::Number) = one(x) / x

float(x) = AbstractFloat(x)
float(::Type{T}) where {T<:Number} = T <: AbstractFloat ? T : typeof(float(zero(T)))
real(x::Real) = x
real(::Type{T}) where {T} = T <: Real ? T : typeof(real(zero(T)))
imag(x::Real) = zero(x)
reim(z) = (real(z), imag(z))
conj(x::Real) = x
angle(x::Real) = isnan(x) ? float(x) : signbit(x) ? oftype(float(x), π) : zero(float(x))

isreal(::Real) = true
isinteger(::Integer) = true
isinteger(x::AbstractFloat) = iszero(x - trunc(x))
isnan(x::Number) = x != x
isfinite(x::Number) = x isa Integer || iszero(x - x)
isinf(x::Real) = !isnan(x) & !isfinite(x)
iseven(x::Real) = iszero(rem(x, 2))
isodd(x::Real) = isone(abs(rem(x, 2)))
iseven(x::Number) = isreal(x) && iseven(real(x))
isodd(x::Number) = isreal(x) && isodd(real(x))

const ≈ = isapprox

function isapprox(x::Number, y::Number; atol::Real=0, rtol::Real=rtoldefault(x, y, atol), nans::Bool=false, norm=abs)
    x == y && return true
    isfinite(x) && isfinite(y) || return nans && isnan(x) && isnan(y)
    distance = x isa Integer && y isa Integer ? max(x, y) - min(x, y) : x - y
    return norm(distance) <= max(atol, rtol * max(norm(x), norm(y)))
end
isapprox(y; keywords...) = x -> isapprox(x, y; keywords...)
≉(values...; keywords...) = !isapprox(values...; keywords...)

rtoldefault(::Type{T}) where {T<:AbstractFloat} = sqrt(eps(T))
rtoldefault(::Type{<:Real}) = 0

function rtoldefault(x, y, atol::Real)
    tolerance = max(rtoldefault(real(x isa Type ? x : typeof(x))), rtoldefault(real(y isa Type ? y : typeof(y))))
    return atol > 0 ? zero(tolerance) : tolerance
end

^(x::Number, n::Integer) = power_by_squaring(x, n)

function power_by_squaring(base, n::Integer)
    x = base isa Number ? convert(result_type(() -> base * base), base) : base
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
    p == -2 && x isa MachineFloat && return inv(x) * inv(x)
    return p < 0 ? float(x)^p : x^p
end

@inline function literal_pow(::typeof(^), x::Number, ::Val{p}) where {p}
    p == 2 && x isa Union{Complex,Rational} && return x * x
    return p >= 0 || x isa AbstractFloat || x === ℯ ? x^p : inv(x)^-p
end

# A number is a collection of itself.
iterate(x::Number) = (x, nothing)
iterate(::Number, ::Any) = nothing
length(::Number) = 1
size(::Number) = ()
size(x::Number, dimension::Integer) = dimension < 1 ? throw_bounds_error(x, dimension) : 1
axes(::Number) = ()
axes(x::Number, dimension::Integer) = OneTo(size(x, dimension))
ndims(::Union{Number,Type{<:Number}}) = 0
keys(::Number) = OneTo(1)
firstindex(::Number) = 1
lastindex(::Number) = 1
isempty(::Number) = false
in(x::Number, y::Number) = x == y
copy(x::Number) = x
eltype(::Type{T}) where {T<:Number} = T
map(f, x::Number, others::Number...) = f(x, others...)
first(x::Number) = x
last(x::Number) = x
getindex(x::Number) = x
getindex(x::Number, i::Integer) = i == 1 ? x : throw_bounds_error(x, i)
getindex(x::Number, i::Integer, rest::Integer...) = all(isone, (i, rest...)) ? x : throw_bounds_error(x, (i, rest...))
getindex(x::Number, ::CartesianIndex{0}) = x
get(x::Number, i::Union{Integer,Dims}, default) = all(isone, i) ? x : default
