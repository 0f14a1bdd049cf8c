# Exact ratios of integers, kept in lowest terms with a denominator that is not negative.

export Rational, //, numerator, denominator, rationalize

struct Rational{T<:Integer} <: Real
    num::T
    den::T

    function Rational{T}(numerator::Integer, denominator::Integer) where {T<:Integer}
        iszero(numerator) && iszero(denominator) && throw_invalid("invalid rational: zero($T)//zero($T)")
        num, den = divgcd(promote(numerator, denominator)...)
        return signbit(den) ? new(exact_neg(num), exact_neg(den)) : new(num, den)
    end
end

# Arithmetic on the terms, which is exact or throws. Under `--overflow promote` an Int grows instead.
exact_add(x, y) = checked_add(x, y)
exact_sub(x, y) = checked_sub(x, y)
exact_mul(x, y) = checked_mul(x, y)
exact_neg(x) = checked_neg(x)
cross_product(x, y) = widemul(x, y)

# The caller knows that the ratio is in lowest terms.
unsafe_rational(num::T, den::T) where {T<:Integer} = new_struct(Rational{T}, num, den)
unsafe_rational(num::Integer, den::Integer) = unsafe_rational(promote(num, den)...)

function divgcd(x::Integer, y::Integer)
    common = gcd(x, y)
    return (div(x, common), div(y, common))
end

Rational(num::Integer, den::Integer) = Rational{promote_typeof(num, den)}(num, den)
Rational(n::Integer) = unsafe_rational(n, one(n))
Rational(x::Rational) = x
Rational(x::IEEEFloat) = Rational{Int}(x)
Rational{T}(n::Integer) where {T<:Integer} = unsafe_rational(convert(T, n), one(T))
Rational{T}(x::Rational) where {T<:Integer} = unsafe_rational(convert(T, x.num), convert(T, x.den))
Rational{T}(x::AbstractIrrational) where {T<:Integer} = rationalize(T, x)

function Rational{T}(x::AbstractFloat) where {T<:Integer}
    ratio = rationalize(T, x; tol=0)
    x == oftype(x, ratio) || throw_inexact(:Rational, Rational{T}, x)
    return ratio
end

(::Type{T})(x::Rational) where {T<:Integer} = isinteger(x) ? convert(T, x.num) : throw_inexact(nameof(T), T, x)
Bool(x::Rational) = Bool(Integer(x))
AbstractFloat(x::Rational) = float(x.num) / float(x.den)

function (::Type{T})(x::Rational{S}) where {T<:AbstractFloat,S}
    Wide = T === Float16 ? promote_type(Float64, S) : promote_type(T, S)
    return convert(T, convert(Wide, x.num) / convert(Wide, x.den))
end

promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{Rational{S}}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:AbstractFloat} = promote_type(T, S)
widen(::Type{Rational{T}}) where {T} = Rational{widen(T)}
typemin(::Type{Rational{T}}) where {T} = unsafe_rational(T <: Signed ? -one(T) : zero(T), T <: Signed ? zero(T) : one(T))
typemax(::Type{Rational{T}}) where {T} = unsafe_rational(one(T), zero(T))

numerator(n::Integer) = n
numerator(x::Rational) = x.num
denominator(n::Integer) = one(n)
denominator(x::Rational) = x.den
decompose(x::Rational) = (x.num, 0, x.den)

isinteger(x::Rational) = isone(x.den)
iszero(x::Rational) = iszero(x.num)
isfinite(x::Rational) = !iszero(x.den)
isnan(::Rational) = false
signbit(x::Rational) = signbit(x.num)
sign(x::Rational) = oftype(x, sign(x.num))

const ExactReal = Union{Integer,Rational}

//(num::Integer, den::Integer) = Rational(num, den)
//(x::ExactReal, y::ExactReal) = Rational(x) / Rational(y)
//(z::Complex, y::Real) = Complex(real(z) // y, imag(z) // y)
//(x::Number, z::Complex) = (x * conj(z)) // abs2(z)
//(values::AbstractArray, y::Number) = map(x -> x // y, values)

-(x::Rational) = unsafe_rational(exact_neg(x.num), x.den)
+(x::Rational, y::Rational) = combine_ratios(exact_add, promote(x, y)...)
-(x::Rational, y::Rational) = combine_ratios(exact_sub, promote(x, y)...)
/(x::Rational, y::Rational) = x * inv(y)
inv(x::Rational) = signbit(x) ? unsafe_rational(exact_neg(x.den), exact_neg(x.num)) : unsafe_rational(x.den, x.num)

function combine_ratios(op, x::Rational, y::Rational)
    iszero(x.den) && iszero(y.den) && return Rational(op(x.num, y.num), x.den)
    x_share, y_share = divgcd(x.den, y.den)
    return Rational(op(exact_mul(x.num, y_share), exact_mul(y.num, x_share)), exact_mul(x.den, y_share))
end

function *(x::Rational, y::Rational)
    x_num, y_den = divgcd(promote(x.num, y.den)...)
    x_den, y_num = divgcd(promote(x.den, y.num)...)
    return unsafe_rational(exact_mul(x_num, y_num), exact_mul(x_den, y_den))
end

^(x::Rational, n::Integer) = n < 0 ? power_by_squaring(inv(x), -n) : power_by_squaring(x, n)
^(x::Real, y::Rational) = x === ℯ ? exp(y) : x^(x isa AbstractFloat ? oftype(x, y) : float(y))
fma(x::Rational, y::Rational, z::Rational) = x * y + z

rem(x::Rational, y::Rational) = combine_ratios(rem, promote(x, y)...)
mod(x::Rational, y::Rational) = combine_ratios(mod, promote(x, y)...)
div(x::Rational, y::Rational) = whole_part(div, x / y)
fld(x::Rational, y::Rational) = whole_part(fld, x / y)
cld(x::Rational, y::Rational) = whole_part(cld, x / y)
whole_part(divide, x::Rational) = divide(x.num, x.den)

round(x::Rational, mode::RoundingMode) = isfinite(x) ? oftype(x, div(x.num, x.den, mode)) : x

gcd(x::Rational, y::Rational) = unsafe_rational(gcd(x.num, y.num), lcm(x.den, y.den))
lcm(x::Rational, y::Rational) = unsafe_rational(lcm(x.num, y.num), gcd(x.den, y.den))

function gcdx(x::Rational, y::Rational)
    common = gcd(x, y)
    iszero(common) && return (common, common.num, common.num)
    isfinite(common) || return (common, oftype(common.num, !isfinite(x)), oftype(common.num, !isfinite(y)))
    _, u, v = gcdx(div(x, common), div(y, common))
    return (common, u, v)
end

==(x::Rational, y::Rational) = (x.num == y.num) & (x.den == y.den)
==(x::Rational, n::Integer) = isone(x.den) & (x.num == n)
==(n::Integer, x::Rational) = x == n
<(x::Rational, y::Rational) = x.den == y.den ? x.num < y.num : cross_product(x.num, y.den) < cross_product(y.num, x.den)
<(x::Rational, n::Integer) = isfinite(x) ? fld(x.num, x.den) < n : signbit(x)
<(n::Integer, x::Rational) = isfinite(x) ? n < cld(x.num, x.den) : !signbit(x)
<=(x::Rational, n::Integer) = !(n < x)
<=(n::Integer, x::Rational) = !(x < n)

==(x::Rational, y::IEEEFloat) = !isnan(y) && compare_ratio(x, y) == 0
<(x::Rational, y::IEEEFloat) = !isnan(y) && compare_ratio(x, y) < 0
<=(x::Rational, y::IEEEFloat) = !isnan(y) && compare_ratio(x, y) <= 0
==(x::IEEEFloat, y::Rational) = y == x
<(x::IEEEFloat, y::Rational) = !isnan(x) && compare_ratio(y, x) > 0
<=(x::IEEEFloat, y::Rational) = !isnan(x) && compare_ratio(y, x) >= 0

# Compares num with den * m * 2^e: by their lengths in bits, and only if those agree by their values.
function compare_ratio(x::Rational, y::IEEEFloat)
    (isfinite(x) && isfinite(y)) || return cmp(isfinite(x) ? 0 : Int(sign(x.num)), isfinite(y) ? 0 : Int(sign(y)))
    (iszero(y) || sign(x.num) != sign(y)) && return cmp(Int(sign(x.num)), Int(sign(y)))
    m, e = integer_significand(Float64(y))
    right = widemul(abs(x.den), m % Int)
    left = abs(oftype(right, x.num))
    order = cmp(exponent(left), exponent(right) + e)
    order == 0 && (order = e < 0 ? cmp(left << -e, right) : cmp(left, right << e))
    return flipsign(order, y)
end

function hash(x::Rational, h::UInt)
    isinteger(x) && return hash(x.num, h)
    is_float = (iszero(x.den) || ispow2(x.den)) && x == Float64(x)
    return is_float ? hash(Float64(x), h) : hash(x.num, hash(x.den, h))
end

function show(io::IO, x::Rational)
    show(io, x.num)
    announced_type(io) <: Rational && isinteger(x) && return
    print(io, "//")
    show(io, x.den)
end

rationalize(x::Number; keywords...) = rationalize(x isa ExactReal ? typeof(numerator(x)) : Int, x; keywords...)
rationalize(::Type{T}, x::ExactReal; tol::Real=0) where {T<:Integer} = Rational{T}(x)
rationalize(::Type{T}, x::AbstractIrrational; tol::Real=0) where {T<:Integer} = rationalize(T, big(x); tol)
rationalize(::Type{T}, z::Complex; keywords...) where {T<:Integer} =
    Complex(rationalize(T, real(z); keywords...), rationalize(T, imag(z); keywords...))

# Walks the continued fraction of x. Euclid's remainders are exact in floats, and each is the error |q * x - p| of a
# convergent p/q. The last term is then made as small as the tolerance allows.
function rationalize(::Type{T}, x::AbstractFloat; tol::Real=eps(x)) where {T<:Integer}
    tol < 0 && throw_invalid("negative tolerance $tol")
    T <: Unsigned && x < 0 && throw_overflow("cannot negate unsigned number")
    isnan(x) && throw_inexact(nameof(T), T, x)
    older, newer = (zero(T), one(T)), (T(x < 0 ? -1 : 1), zero(T))
    older_error, newer_error = abs(x), one(x)
    while isfinite(x)
        term, error = divrem(older_error, newer_error)
        is_last = error <= tol * (term * newer[2] + older[2])
        if is_last && term > 1
            term = min(term, cld(older_error - tol * older[2], newer_error + tol * newer[2]))
        end
        following = next_convergent(older, newer, term)
        following === nothing && break
        older, newer, older_error, newer_error = newer, following, newer_error, error
        is_last && break
    end
    return unsafe_rational(newer...)
end

# Returns `nothing` if the convergent does not fit T.
function next_convergent(older::NTuple{2,T}, newer::NTuple{2,T}, term::AbstractFloat) where {T}
    isfinite(term) && (!hastypemax(T) || term <= typemax(T)) || return nothing
    parts = map(older, newer) do before, after
        product, is_product_wrong = mul_with_overflow(T(term), after)
        sum, is_sum_wrong = add_with_overflow(product, before)
        (sum, is_product_wrong | is_sum_wrong)
    end
    return parts[1][2] | parts[2][2] ? nothing : (parts[1][1], parts[2][1])
end
