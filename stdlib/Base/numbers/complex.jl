# Complex numbers and their arithmetic. Their elementary functions are in math/complex.jl.

export Complex, ComplexF16, ComplexF32, ComplexF64, im, complex

struct Complex{T<:Real} <: Number
    re::T
    im::T
end

const ComplexF16 = Complex{Float16}
const ComplexF32 = Complex{Float32}
const ComplexF64 = Complex{Float64}
const im = Complex(false, true)

Complex(x::Real, y::Real) = Complex(promote(x, y)...)
Complex(x::Real) = Complex(x, zero(x))
Complex(z::Complex) = z
Complex{T}(x::Real) where {T<:Real} = Complex{T}(x, zero(T))
Complex{T}(z::Complex) where {T<:Real} = Complex{T}(z.re, z.im)
(::Type{T})(z::Complex) where {T<:Real} = isreal(z) ? convert(T, z.re) : throw_inexact(nameof(T), T, z)

complex(z::Complex) = z
complex(x::Real) = Complex(x)
complex(x::Real, y::Real) = Complex(x, y)
complex(::Type{T}) where {T<:Union{Real,Complex}} = T <: Real ? Complex{T} : T
complex(::Type{T}) where {Missing<:T<:Union{Missing,Number}} = T === Missing ? T : Union{Missing,complex(nonmissingtype(T))}

promote_rule(::Type{Complex{T}}, ::Type{S}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
promote_rule(::Type{Complex{T}}, ::Type{Complex{S}}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
widen(::Type{Complex{T}}) where {T} = Complex{widen(T)}
real(::Type{Complex{T}}) where {T<:Real} = T
float(z::Complex) = Complex(float(z.re), float(z.im))

real(z::Complex) = z.re
imag(z::Complex) = z.im
conj(z::Complex) = Complex(z.re, -z.im)
abs(z::Complex) = hypot(z.re, z.im)
abs2(z::Complex) = z.re * z.re + z.im * z.im
angle(z::Complex) = atan(z.im, z.re)
flipsign(z::Complex, y::Real) = signbit(y) ? -z : z
bswap(z::Complex) = Complex(bswap(z.re), bswap(z.im))

isreal(z::Complex) = iszero(z.im)
isinteger(z::Complex) = isreal(z) & isinteger(z.re)
isfinite(z::Complex) = isfinite(z.re) & isfinite(z.im)
isnan(z::Complex) = isnan(z.re) | isnan(z.im)
isinf(z::Complex) = isinf(z.re) | isinf(z.im)

==(z::Complex, w::Complex) = (z.re == w.re) & (z.im == w.im)
==(z::Complex, x::Real) = isreal(z) & (z.re == x)
==(x::Real, z::Complex) = z == x
isequal(z::Complex, w::Complex) = isequal(z.re, w.re) & isequal(z.im, w.im)
isequal(z::Complex, x::Real) = isequal(z.re, x) & isequal(z.im, zero(x))
isequal(x::Real, z::Complex) = isequal(z, x)
hash(z::Complex, h::UInt) = hash(z.re, isequal(z.im, 0) ? h : hash(z.im, ~h))

+(z::Complex) = Complex(+z.re, +z.im)
-(z::Complex) = Complex(-z.re, -z.im)
+(z::Complex, w::Complex) = Complex(z.re + w.re, z.im + w.im)
-(z::Complex, w::Complex) = Complex(z.re - w.re, z.im - w.im)
*(z::Complex, w::Complex) = Complex(z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re)

# A real operand has no imaginary part at all, which is not the same as a zero one where Inf or -0.0 is involved.
+(x::Real, z::Complex) = Complex(x + z.re, z.im)
+(z::Complex, x::Real) = Complex(z.re + x, z.im)
-(z::Complex, x::Real) = Complex(z.re - x, z.im)
*(x::Real, z::Complex) = Complex(x * z.re, x * z.im)
*(z::Complex, x::Real) = Complex(z.re * x, z.im * x)
/(z::Complex, x::Real) = Complex(z.re / x, z.im / x)
/(x::Real, z::Complex) = x * inv(convert(Complex{promote_typeof(x, z.re)}, z))

function -(x::Real, z::Complex)
    re = x - z.re
    return Complex(re, -oftype(re, z.im))
end

function /(z::Complex, w::Complex)
    T = promote_typeof(z.re, w.re)
    T <: Rational && return z * conj(w) / abs2(w)
    T <: Union{Float16,Float32} && return Complex{T}(ComplexF64(z) / ComplexF64(w))
    T === Float64 && return divide_robustly(ComplexF64(z), ComplexF64(w))
    return smith_quotient(convert(Complex{T}, z), convert(Complex{T}, w))
end

# Smith's method divides through by the larger part of w, which keeps the intermediate values in range.
function smith_quotient(z::Complex{T}, w::Complex{T}) where {T}
    a, b, c, d = z.re, z.im, w.re, w.im
    T <: AbstractFloat && isinf(w) && isfinite(z) && return vanishing_quotient(z, w)
    if abs(c) <= abs(d)
        ratio = c / d
        return Complex(a * ratio + b, b * ratio - a) / (d + ratio * c)
    end
    ratio = d / c
    return Complex(a + b * ratio, b - a * ratio) / (c + ratio * d)
end

vanishing_quotient(z::Complex{T}, w::Complex{T}) where {T} =
    Complex(zero(T) * sign(z.re) * sign(w.re), -zero(T) * sign(z.im) * sign(w.im))

function divide_robustly(z::ComplexF64, w::ComplexF64)
    isinf(w) && isfinite(z) && return vanishing_quotient(z, w)
    z_scale, w_scale = scale_into_range(z), scale_into_range(w)
    a, b, c, d, scale = z.re * z_scale, z.im * z_scale, w.re * w_scale, w.im * w_scale, w_scale / z_scale
    abs(d) <= abs(c) && return Complex(smith_part(a, b, c, d), smith_part(b, -a, c, d)) * scale
    return Complex(smith_part(b, a, d, c), -smith_part(a, -b, d, c)) * scale
end

function scale_into_range(z::ComplexF64)
    largest = max(abs(z.re), abs(z.im))
    return largest >= 0x1p1023 ? 0.5 : largest <= 0x1p-969 ? 0x1p105 : 1.0
end

# The real part of (a + bi) / (c + di) for |d| <= |c|, with Baudin and Smith's orders of evaluation against underflow.
@inline function smith_part(a, b, c, d)
    ratio = d / c
    reciprocal = inv(c + d * ratio)
    iszero(ratio) && return (a + d * (b / c)) * reciprocal
    return iszero(b * ratio) ? a * reciprocal + (b * reciprocal) * ratio : (a + b * ratio) * reciprocal
end

function inv(z::Complex{T}) where {T}
    T <: Integer && return inv(float(z))
    T <: Union{Float16,Float32} && return Complex{T}(inv(ComplexF64(z)))
    T <: AbstractFloat && isinf(z) && return Complex(copysign(zero(T), z.re), flipsign(-zero(T), z.im))
    T === Float64 && !(0x1p-500 < max(abs(z.re), abs(z.im)) < 0x1p500) && return one(z) / z
    return conj(z) / abs2(z)
end

function round(z::Complex, real_mode::RoundingMode, imaginary_mode::RoundingMode=real_mode; keywords...)
    return Complex(round(z.re, real_mode; keywords...), round(z.im, imaginary_mode; keywords...))
end

function show(io::IO, z::Complex)
    z isa Complex{Bool} && return print(io, z == im ? "im" : "Complex($(z.re),$(z.im))")
    is_tight = is_compact(io)
    is_minus = signbit(z.im) && !isnan(z.im)
    show(io, z.re)
    print(io, is_minus ? (is_tight ? "-" : " - ") : (is_tight ? "+" : " + "))
    z.im isa BitSigned ? print(io, uabs(z.im)) : show(io, is_minus ? -z.im : z.im)
    print(io, z.im isa Union{Signed,Unsigned} || (z.im isa AbstractFloat && isfinite(z.im)) ? "im" : "*im")
end
