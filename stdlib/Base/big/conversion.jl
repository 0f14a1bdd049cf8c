# Conversion, promotion, comparison and hashing between the big numbers and the others.

export big

big(::Type{<:Integer}) = BigInt
big(::Type{<:Union{AbstractFloat,AbstractIrrational}}) = BigFloat
big(::Type{<:Rational}) = Rational{BigInt}
big(::Type{Complex{T}}) where {T} = Complex{big(T)}
big(::Type{T}) where {T<:Number} = typeof(big(zero(T)))
big(n::Integer) = BigInt(n)
big(x::Union{AbstractFloat,AbstractIrrational}) = convert(BigFloat, x)
big(x::Rational) = unsafe_rational(big(x.num), big(x.den))
big(z::Complex) = Complex(big(real(z)), big(imag(z)))
big(r::AbstractUnitRange) = big(first(r)):big(last(r))
big(r::OrdinalRange) = big(first(r)):big(step(r)):big(last(r))
big(a::AbstractArray{T}) where {T} = convert(AbstractArray{big(T)}, a)

widen(::Type{<:Union{WideInteger,BigInt}}) = BigInt
widen(::Type{<:Union{Float64,BigFloat}}) = BigFloat
signed(::Type{BigInt}) = BigInt
signed(x::BigInt) = x

promote_rule(::Type{BigInt}, ::Type{<:Integer}) = BigInt
promote_rule(::Type{BigInt}, ::Type{<:AbstractFloat}) = BigFloat
promote_rule(::Type{BigFloat}, ::Type{<:Real}) = BigFloat

# Integers

BigInt(x::BigInt) = x
BigInt(n::Int) = n == typemin(Int) ? big_from_word(cast(UInt64, n), true) : small_big(n)
BigInt(n::UInt64) = cast(Int, n) < 0 ? big_from_word(n, false) : small_big(cast(Int, n))
BigInt(n::Union{Bool,Int8,Int16,Int32,UInt8,UInt16,UInt32}) = small_big(cast(Int, n))
BigInt(n::WideInteger) = shifted_up(BigInt(high_half(n)), 64) + BigInt(n.low)
BigInt() = small_big(0)

rem(x::BigInt, ::Type{T}) where {T<:MachineBits} = cast(T, is_small(x) ? x.value : low_word(x))
rem(x::BigInt, ::Type{T}) where {T<:WideInteger} =
    negated_if(is_negative(x), from_halves(T, magnitude_word(x, 64), magnitude_word(x, 0)))
rem(n::Integer, ::Type{BigInt}) = BigInt(n)

@noinline low_word(x::BigInt) = negated_if(is_negative(x), cast(Int, magnitude_word(x, 0)))

function (::Type{T})(x::BigInt) where {T<:BitInteger}
    n = x % T
    (is_small(x) ? n == x.value : BigInt(n) == x) || throw_inexact(nameof(T), T, x)
    return n
end
Unsigned(x::BigInt) = UInt(x)

# From floats to integers

# Rounds first, so that no fraction is left. The result is exact at any precision.
function rounded_integer(::Type{T}, x::BigFloat, mode::Symbol, func::Symbol) where {T}
    isfinite(x) && (T === BigInt || top_exponent(x) <= 129) || throw_inexact(func, T, x)
    n = x.scale >= 0 ? shifted_up(x.significand, x.scale) : rounded_shift(x.significand, -x.scale, mode)
    T === BigInt || typemin(T) <= n <= typemax(T) || throw_inexact(func, T, x)
    return n % T
end

const StandardInteger = Union{BitInteger,Bool,BigInt}

round(::Type{T}, x::BigFloat, r::RoundingMode) where {T<:StandardInteger} = rounded_integer(T, x, mode_name(r), :round)
unsafe_trunc(::Type{T}, x::BigFloat) where {T<:StandardInteger} = isfinite(x) ? trunc(BigInt, x) % T : zero(T)
unsafe_trunc(::Type{BigInt}, x::IEEEFloat) = BigInt(trunc(x))

function (::Type{T})(x::BigFloat) where {T<:Union{BitInteger,BigInt}}
    return isinteger(x) ? rounded_integer(T, x, :ToZero, nameof(T)) : throw_inexact(nameof(T), T, x)
end
Integer(x::BigFloat) = BigInt(x)
Signed(x::BigFloat) = BigInt(x)

BigInt(x::IEEEFloat) = isinteger(x) ? big_shift(integer_and_scale(Float64(x))...) : throw_inexact(:BigInt, BigInt, x)

function Rational{BigInt}(x::BigFloat)
    isnan(x) && throw_inexact(:Rational, Rational{BigInt}, x)
    isinf(x) && return unsafe_rational(BigInt(sign(x.likeness)), small_big(0))
    return unsafe_rational(shifted_up(x.significand, max(x.scale, 0)), shifted_up(small_big(1), max(-x.scale, 0)))
end
Rational{BigInt}(x::IEEEFloat) = Rational{BigInt}(exact_float(x))
Rational(x::BigFloat) = Rational{BigInt}(x)

# To machine floats

(::Type{T})(x::BigInt) where {T<:IEEEFloat} = is_small(x) ? T(x.value) : scaled_machine_float(T, x, 0, :Nearest)
(::Type{T})(x::BigFloat) where {T<:IEEEFloat} = machine_float(T, x, current_mode())
(::Type{T})(x::Union{BigInt,BigFloat}, r::RoundingMode) where {T<:IEEEFloat} = machine_float(T, exact_float(x), mode_name(r))

function machine_float(::Type{T}, x::BigFloat, mode::Symbol) where {T}
    return is_regular(x) ? scaled_machine_float(T, x.significand, x.scale, mode) : T(x.likeness)
end

# To BigFloat

const BigFloatSource = Union{Integer,IEEEFloat,BigFloat,Rational,Irrational,AbstractString}

BigFloat(x::BigFloatSource; precision::Integer=current_precision()) = big_float(x, precision_in_bits(precision, 2), current_mode())
BigFloat(x::BigFloatSource, r::RoundingMode; precision::Integer=current_precision()) =
    big_float(x, precision_in_bits(precision, 2), mode_name(r))
BigFloat(x::BigFloatSource, precision::Integer) = BigFloat(x; precision)
BigFloat(x::BigFloatSource, precision::Integer, r::RoundingMode) = BigFloat(x, r; precision)
BigFloat(; precision::Integer=current_precision()) = special_float(NaN, precision_in_bits(precision, 2))
AbstractFloat(x::BigInt) = BigFloat(x)

# The generic conversions from these two types would be just as specific.
BigFloat(x::BigFloat; precision::Integer=current_precision()) = big_float(x, precision_in_bits(precision, 2), current_mode())
BigFloat(x::Rational; precision::Integer=current_precision()) = big_float(x, precision_in_bits(precision, 2), current_mode())

big_float(n::Integer, precision::Int, mode::Symbol) = rounded_float(BigInt(n), 0, precision, mode)
big_float(x::AbstractFloat, precision::Int, mode::Symbol) = rounded_float(exact_float(x), precision, mode)
big_float(x::Irrational, precision::Int, mode::Symbol) = refined(() -> estimate_constant(x), precision, mode)
big_float(text::AbstractString, precision::Int, mode::Symbol) = parsed_big_float(text, precision, mode)

# As in Julia, both terms are rounded before they are divided, except where that could break a direction.
function big_float(x::Rational, precision::Int, mode::Symbol)
    above, below = exact_float(x.num), exact_float(x.den)
    is_regular(above) && is_regular(below) || return special_float(above.likeness / below.likeness, precision)
    if mode === :Nearest
        above, below = rounded_float(above, precision, mode), rounded_float(below, precision, mode)
    end
    return rounded_quotient(above.significand, below.significand, above.scale - below.scale, precision, mode)
end

estimate_constant(::Irrational{:π}) = estimate_pi()
estimate_constant(::Irrational{:ℯ}) = estimate_exp(exact_float(1))
estimate_constant(::Irrational{:φ}) = (1 + sqrt(exact_float(5))) / 2
estimate_constant(::Irrational{:γ}) = estimate_euler_gamma()
estimate_constant(::Irrational{:catalan}) = estimate_catalan()

# Exact comparison

# Two BigFloats in the same order as x and y.
comparands(x, y) = (exact_float(x), exact_float(y))
comparands(x::Rational, y::BigFloat) = reverse(comparands(y, x))
comparands(x::Irrational, y::Union{BigInt,BigFloat}) = reverse(comparands(y, x))

function comparands(x::BigFloat, y::Rational)
    is_regular(x) && isfinite(y) || return (x, exact_float(isfinite(y) ? Float64(sign(y.num)) : Float64(sign(y.num)) * Inf))
    return (exact_float(x.significand * y.den, x.scale), exact_float(y.num))
end

# Rounded to odd, the constant has more bits than x and lies on the same side of it.
function comparands(x::Union{BigInt,BigFloat}, y::Irrational)
    bits = bit_length(exact_float(x).significand) + 2
    below = big_float(y, bits, :Down)
    shift = bits + 1 - bit_length(below.significand)
    return (exact_float(x), exact_float(shifted_up(below.significand, shift) + 1, below.scale - shift))
end

const BesideBigFloat = Union{BitInteger,BigInt,IEEEFloat,Rational,Irrational}
const BesideBigInt = Union{IEEEFloat,Irrational}

==(x::BigFloat, y::BesideBigFloat) = ==(comparands(x, y)...)
<(x::BigFloat, y::BesideBigFloat) = <(comparands(x, y)...)
<=(x::BigFloat, y::BesideBigFloat) = <=(comparands(x, y)...)
==(x::BesideBigFloat, y::BigFloat) = ==(comparands(x, y)...)
<(x::BesideBigFloat, y::BigFloat) = <(comparands(x, y)...)
<=(x::BesideBigFloat, y::BigFloat) = <=(comparands(x, y)...)
==(x::BigInt, y::BesideBigInt) = ==(comparands(x, y)...)
<(x::BigInt, y::BesideBigInt) = <(comparands(x, y)...)
<=(x::BigInt, y::BesideBigInt) = <=(comparands(x, y)...)
==(x::BesideBigInt, y::BigInt) = ==(comparands(x, y)...)
<(x::BesideBigInt, y::BigInt) = <(comparands(x, y)...)
<=(x::BesideBigInt, y::BigInt) = <=(comparands(x, y)...)

function decompose(x::BigFloat)
    isfinite(x) || return (small_big(isnan(x) ? 0 : signbit(x) ? -1 : 1), 0, 0)
    return (abs(x.significand), x.scale, signbit(x) ? -1 : 1)
end

# Hashing: a number hashes as the first of Int128, UInt128, Float64, BigInt and Rational that can hold it.

hash(x::BigInt, h::UInt) = is_small(x) ? hash(x.value, h) : hash_scaled(shifted_down(x, low_zero_bits(x)), low_zero_bits(x), h)
hash(x::BigFloat, h::UInt) = is_regular(x) ? hash_scaled(x.significand, x.scale, h) : hash(x.likeness, h)

# Of odd * 2^scale.
@noinline function hash_scaled(odd::BigInt, scale::Int, h::UInt)
    top = bit_length(odd) + scale
    if scale >= 0 && top <= (is_negative(odd) ? 127 : 128)
        n = shifted_up(odd, scale)
        return is_negative(n) ? hash(n % Int128, h) : hash(n % UInt128, h)
    end
    bit_length(odd) <= 53 && scale >= -1074 && top <= 1024 && return hash(ldexp(Float64(odd.value), scale), h)
    scale < 0 && return hash(odd, hash_scaled(small_big(1), -scale, h))
    a = limbs_of(odd)
    for i in 0:2:a.count-1
        h = hash(word_from_bit(a, 32i), h)
    end
    return hash(xor(scale, -is_negative(odd)), h)
end
