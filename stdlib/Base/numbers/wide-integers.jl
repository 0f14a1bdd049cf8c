# Int128 and UInt128, as pairs of 64-bit words.

export Int128, UInt128

struct Int128 <: Signed
    low::UInt64
    high::UInt64
    Int128(x::Bool) = new(x, 0)
end

struct UInt128 <: Unsigned
    low::UInt64
    high::UInt64
    UInt128(x::Bool) = new(x, 0)
end

const WideInteger = Union{Int128,UInt128}

from_halves(::Type{T}, high::UInt64, low::UInt64) where {T} = new_struct(T, low, high)
high_half(x::Int128) = cast(Int64, x.high)
high_half(x::UInt128) = x.high

signed(::Type{<:WideInteger}) = Int128
unsigned(::Type{<:WideInteger}) = UInt128
signed(x::WideInteger) = x % Int128
unsigned(x::WideInteger) = x % UInt128
typemin(::Type{T}) where {T<:WideInteger} = from_halves(T, UInt64(T <: Signed) << 63, UInt64(0))
typemax(::Type{T}) where {T<:WideInteger} = ~typemin(T)

rem(x::MachineBits, ::Type{T}) where {T<:WideInteger} = from_halves(T, -UInt64(is_negative(x)), cast(UInt64, x))
rem(x::WideInteger, ::Type{T}) where {T<:WideInteger} = from_halves(T, x.high, x.low)
rem(x::WideInteger, ::Type{T}) where {T<:MachineBits} = cast(T, x.low)

(::Type{T})(x::BitInteger) where {T<:WideInteger} = exact_integer(T, x)
(::Type{T})(x::WideInteger) where {T<:MachineInteger} = exact_integer(T, x)

function exact_integer(::Type{T}, x) where {T}
    converted = x % T
    (T === Int128 && x isa MachineInteger) || converted == x ||
        throw_inexact(sizeof(T) < sizeof(x) ? :trunc : :convert, T, x)
    return converted
end

is_negative(x::WideInteger) = is_negative(high_half(x))
iseven(x::WideInteger) = iseven(x.low)
isodd(x::WideInteger) = isodd(x.low)

==(x::T, y::T) where {T<:WideInteger} = (x.low == y.low) & (x.high == y.high)
<(x::T, y::T) where {T<:WideInteger} = x.high == y.high ? x.low < y.low : high_half(x) < high_half(y)
==(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) =
    (is_negative(x) == is_negative(y)) & (x % UInt128 == y % UInt128)
<(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) =
    is_negative(x) == is_negative(y) ? x % UInt128 < y % UInt128 : is_negative(x)
<=(x::Union{BitInteger,Bool}, y::Union{BitInteger,Bool}) =
    !(y < x)

~(x::T) where {T<:WideInteger} = from_halves(T, ~x.high, ~x.low)
(&)(x::T, y::T) where {T<:WideInteger} = from_halves(T, x.high & y.high, x.low & y.low)
|(x::T, y::T) where {T<:WideInteger} = from_halves(T, x.high | y.high, x.low | y.low)
xor(x::T, y::T) where {T<:WideInteger} = from_halves(T, xor(x.high, y.high), xor(x.low, y.low))

-(x::WideInteger) = zero(x) - x
+(x::T, y::T) where {T<:WideInteger} = from_halves(T, x.high + y.high + (x.low + y.low < x.low), x.low + y.low)
-(x::T, y::T) where {T<:WideInteger} = from_halves(T, x.high - y.high - (x.low < y.low), x.low - y.low)

function *(x::T, y::T) where {T<:WideInteger}
    return from_halves(T, mul_hi(x.low, y.low) + x.low * y.high + x.high * y.low, x.low * y.low)
end

# The upper 64 bits of a product.
@inline function mul_hi(x::UInt64, y::UInt64)
    x_high, x_low, y_high, y_low = x >> 32, x & 0xffffffff, y >> 32, y & 0xffffffff
    middle = x_high * y_low + (x_low * y_low) >> 32
    return x_high * y_high + middle >> 32 + (x_low * y_high + middle & 0xffffffff) >> 32
end
mul_hi(x::Int64, y::Int64) = signed(mul_hi(unsigned(x), unsigned(y))) - (x >> 63) & y - (y >> 63) & x

widemul(x::Int64, y::Int64) = from_halves(Int128, unsigned(mul_hi(x, y)), unsigned(x * y))
widemul(x::UInt64, y::UInt64) = from_halves(UInt128, mul_hi(x, y), x * y)
widemul(x::BitSigned, y::BitUnsigned) = widen(x) * signed(widen(y))
widemul(x::BitUnsigned, y::BitSigned) = widemul(y, x)

function shift_left(x::T, n::UInt) where {T<:WideInteger}
    n >= 64 && return from_halves(T, x.low << (n - 64), UInt64(0))
    return from_halves(T, x.high << n | x.low >> (64 - n), x.low << n)
end

function shift_right(x::T, n::UInt) where {T<:WideInteger}
    low = n >= 64 ? unsigned(high_half(x) >> (n - 64)) : x.low >> n | x.high << (64 - n)
    return from_halves(T, unsigned(high_half(x) >> n), low)
end

<<(x::WideInteger, n::MachineInteger) = is_negative(n) ? shift_right(x, -cast(UInt, n)) : shift_left(x, cast(UInt, n))
>>(x::WideInteger, n::MachineInteger) = is_negative(n) ? shift_left(x, -cast(UInt, n)) : shift_right(x, cast(UInt, n))
>>>(x::WideInteger, n::MachineInteger) = (unsigned(x) >> n) % typeof(x)

count_ones(x::WideInteger) = count_ones(x.high) + count_ones(x.low)
leading_zeros(x::WideInteger) = iszero(x.high) ? 64 + leading_zeros(x.low) : leading_zeros(x.high)
trailing_zeros(x::WideInteger) = iszero(x.low) ? 64 + trailing_zeros(x.high) : trailing_zeros(x.low)
bswap(x::T) where {T<:WideInteger} = from_halves(T, bswap(x.low), bswap(x.high))
bitreverse(x::T) where {T<:WideInteger} = from_halves(T, bitreverse(x.low), bitreverse(x.high))

# One step of Knuth's algorithm D in base 2^32: divides (upper, digit) by a divisor whose top bit is set.
@inline function quotient_digit(upper::UInt64, digit::UInt64, divisor::UInt64)
    leading = divisor >> 32
    q = div_int(upper, leading)
    r = upper - q * leading
    while r >> 32 == 0 && (q >> 32 != 0 || q * (divisor & 0xffffffff) > r << 32 | digit)
        q -= 1
        r += leading
    end
    return (q, (upper << 32 | digit) - q * divisor)
end

# Divides (high, low) by a divisor that is greater than `high`, so that the quotient fits a word.
function divide_words(high::UInt64, low::UInt64, divisor::UInt64)
    iszero(high) && return (div_int(low, divisor), rem_int(low, divisor))
    shift = leading_zeros(divisor)
    x = from_halves(UInt128, high, low) << shift
    upper, r = quotient_digit(x.high, x.low >> 32, divisor << shift)
    lower, r = quotient_digit(r, x.low & 0xffffffff, divisor << shift)
    return (upper << 32 | lower, r >> shift)
end

function divrem(x::UInt128, y::UInt128)
    if iszero(y.high)
        upper, carried = x.high < y.low ? (UInt64(0), x.high) : divrem(x.high, y.low)
        lower, r = divide_words(carried, x.low, y.low)
        return (from_halves(UInt128, upper, lower), r % UInt128)
    end
    # Dividing by the divisor's leading 64 bits gives the quotient or one more.
    shift = leading_zeros(y.high)
    half = x >> 1
    estimate = divide_words(half.high, half.low, (y << shift).high)[1] >> (63 - shift)
    q = (estimate - !iszero(estimate)) % UInt128
    remainder = x - q * y
    return remainder >= y ? (q + 1, remainder - y) : (q, remainder)
end

div(x::UInt128, y::UInt128) = divrem(x, y)[1]
rem(x::UInt128, y::UInt128) = divrem(x, y)[2]
rem(x::Int128, y::Int128) = flipsign(signed(rem(uabs(x), uabs(y))), x)

function div(x::Int128, y::Int128)
    x == typemin(Int128) && y == -1 && throw_divide_error()
    return flipsign(signed(div(uabs(x), uabs(y))), xor(x, y))
end

AbstractFloat(x::WideInteger) = Float64(x)

# The bits that do not fit a word matter only in that one of them may be set.
function (::Type{T})(x::WideInteger) where {T<:MachineFloat}
    n = uabs(x)
    shift = top_set_bit(n.high)
    leading = (n >> shift).low | (trailing_zeros(n) < shift)
    return flipsign(T(leading) * T(power_of_two(shift)), x)
end

function unsafe_trunc(::Type{T}, x::MachineFloat) where {T<:WideInteger}
    abs(x) >= 1 || return zero(T)
    m, e = integer_significand(Float64(x))
    return flipsign(((m % UInt128) << e) % T, x)
end

function (::Type{T})(x::MachineFloat) where {T<:WideInteger}
    (trunc(x) == x) & fits_integer(T, Float64(x)) || throw_inexact(nameof(T), T, x)
    return unsafe_trunc(T, x)
end

==(x::MachineFloat, n::T) where {T<:WideInteger} = x == Float64(n) && fits_integer(T, Float64(x)) && T(x) == n
==(n::WideInteger, x::MachineFloat) = x == n
<(n::T, x::MachineFloat) where {T<:WideInteger} =
    Float64(n) == x ? !fits_integer(T, Float64(x)) || n < T(x) : Float64(n) < x
<(x::MachineFloat, n::WideInteger) = !(isnan(x) || n <= x)
<=(n::WideInteger, x::MachineFloat) = n < x || n == x
<=(x::MachineFloat, n::WideInteger) = !(isnan(x) || n < x)

function hash(n::WideInteger, h::UInt)
    n == n % Int64 && return hash(n % Int64, h)
    iszero(n.high) && return hash(n.low, h)
    return n == Float64(n) ? hash(Float64(n), h) : hash(n.high, hash(n.low, h))
end
