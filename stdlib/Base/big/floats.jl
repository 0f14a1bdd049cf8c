# BigFloat: its precision and rounding mode, comparison, and the correctly rounded operations.

export BigFloat, setprecision, setrounding

# The number is significand * 2^scale. The significand is odd, so a short number is cheap at any precision.
# `likeness` is ±1.0 for such a number, and otherwise the zero, infinity or NaN that this is. Float64 arithmetic on it
# settles the special cases.
struct BigFloat <: AbstractFloat
    significand::BigInt
    scale::Int
    likeness::Float64
    precision::Int
    global float_from_parts(significand::BigInt, scale::Int, likeness::Float64, precision::Int) =
        new(significand, scale, likeness, precision)
end

mutable struct BigFloatSettings
    precision::Int
    mode::Symbol
    literal_precision::Int    # what `setprecision` has set outside any `do` block
end

const BIG_FLOAT_SETTINGS = BigFloatSettings(256, :Nearest, 256)

# The range of `top_exponent`, as in MPFR.
const MOST_BIG_EXPONENT = 4611686018427387903

current_precision() = BIG_FLOAT_SETTINGS.precision
current_mode() = BIG_FLOAT_SETTINGS.mode

is_regular(x::BigFloat) = !iszero(x.significand)

# The e with 2^(e - 1) ≤ |x| < 2^e.
top_exponent(x::BigFloat) = bit_length(x.significand) + x.scale

special_float(likeness::Float64, precision::Int=current_precision()) = float_from_parts(small_big(0), 0, likeness, precision)
rounded_float(x::BigInt, scale::Int) = rounded_float(x, scale, current_precision(), current_mode())

# x * 2^scale
@noinline function rounded_float(x::BigInt, scale::Int, precision::Int, mode::Symbol)
    iszero(x) && return special_float(0.0, precision)
    dropped = max(bit_length(x) - precision, 0)
    kept = dropped == 0 ? x : rounded_shift(x, dropped, mode)
    twos = low_zero_bits(kept)
    odd = twos == 0 ? kept : shifted_down(kept, twos)
    result = float_from_parts(odd, scale + dropped + twos, is_negative(x) ? -1.0 : 1.0, precision)
    return abs(top_exponent(result)) <= MOST_BIG_EXPONENT ? result : out_of_range(result, mode)
end

@cold function out_of_range(x::BigFloat, mode::Symbol)
    negative = signbit(x)
    if x.scale > 0
        overflows_to_infinity(mode, negative) && return special_float(x.likeness * Inf, x.precision)
        return largest_float(negative, x.precision)
    end
    half = top_exponent(x) == -MOST_BIG_EXPONENT - 1
    goes_out = rounds_outwards(mode, negative, false, half, !half || bit_length(x.significand) > 1)
    return goes_out ? smallest_float(negative, x.precision) : special_float(x.likeness * 0.0, x.precision)
end

function largest_float(negative::Bool, precision::Int)
    ones = negated_if(negative, shifted_up(small_big(1), precision) - 1)
    return float_from_parts(ones, MOST_BIG_EXPONENT - precision, negated_if(negative, 1.0), precision)
end

function smallest_float(negative::Bool, precision::Int)
    return float_from_parts(small_big(negated_if(negative, 1)), -MOST_BIG_EXPONENT - 1, negated_if(negative, 1.0), precision)
end

# x at another precision
rounded_float(x::BigFloat) = rounded_float(x, current_precision(), current_mode())
function rounded_float(x::BigFloat, precision::Int, mode::Symbol)
    return is_regular(x) ? rounded_float(x.significand, x.scale, precision, mode) : special_float(x.likeness, precision)
end

# An integer or a machine float takes part in an operation with all its bits.
exact_float(x::BigFloat) = x
exact_float(x::BigInt, scale::Int=0) = rounded_float(x, scale, max(bit_length(x), 1), :Nearest)
exact_float(n::Integer) = exact_float(BigInt(n))
exact_float(x::AbstractFloat) = isfinite(x) && !iszero(x) ? exact_float(integer_and_scale(Float64(x))...) : special_float(Float64(x))

# Precision and rounding mode

function precision_in_bits(count::Integer, base::Integer)
    base > 1 || throw_domain_error(base, "`base` cannot be less than 2.")
    count > 0 || throw_domain_error(count, "`precision` cannot be less than 1.")
    return base == 2 ? Int(count) : ceil(Int, count * log2(base))
end

function precision_in_digits(bits::Int, base::Integer)
    base > 1 || throw_domain_error(base, "`base` cannot be less than 2.")
    return base == 2 ? bits : floor(Int, bits / log2(base))
end

precision(::Type{BigFloat}; base::Integer=2) = precision_in_digits(current_precision(), base)
precision(x::BigFloat; base::Integer=2) = precision_in_digits(x.precision, base)

function setprecision(::Type{BigFloat}, count::Integer; base::Integer=2)
    BIG_FLOAT_SETTINGS.precision = BIG_FLOAT_SETTINGS.literal_precision = precision_in_bits(count, base)
    return count
end
setprecision(count::Integer; base::Integer=2) = setprecision(BigFloat, count; base)

function setprecision(f::Function, ::Type{BigFloat}, count::Integer; base::Integer=2)
    return with_setting(f, :precision, precision_in_bits(count, base))
end
setprecision(f::Function, count::Integer; base::Integer=2) = setprecision(f, BigFloat, count; base)

function with_setting(f, name::Symbol, value)
    previous = getfield(BIG_FLOAT_SETTINGS, name)
    setfield!(BIG_FLOAT_SETTINGS, name, value)
    try
        return f()
    finally
        setfield!(BIG_FLOAT_SETTINGS, name, previous)
    end
end

const BigFloatRounding =
    Union{RoundingMode{:Nearest},RoundingMode{:ToZero},RoundingMode{:Up},RoundingMode{:Down},RoundingMode{:FromZero}}

setrounding(::Type{BigFloat}, r::BigFloatRounding) = (BIG_FLOAT_SETTINGS.mode = mode_name(r); nothing)
setrounding(f::Function, ::Type{BigFloat}, r::BigFloatRounding) = with_setting(f, :mode, mode_name(r))

function rounding(::Type{BigFloat})
    mode = current_mode()
    mode === :Nearest && return RoundNearest
    return mode === :ToZero ? RoundToZero : mode === :Up ? RoundUp : mode === :Down ? RoundDown : RoundFromZero
end

# Comparison

isnan(x::BigFloat) = isnan(x.likeness)
isinf(x::BigFloat) = isinf(x.likeness)
isfinite(x::BigFloat) = isfinite(x.likeness)
iszero(x::BigFloat) = iszero(x.likeness)
isone(x::BigFloat) = isone(x.significand) && x.scale == 0
signbit(x::BigFloat) = signbit(x.likeness)
isinteger(x::BigFloat) = isfinite(x) && x.scale >= 0
issubnormal(::BigFloat) = false

@noinline function compare_floats(holds, x::BigFloat, y::BigFloat)
    is_regular(x) && is_regular(y) || return holds(x.likeness, y.likeness)
    return holds(compare_scaled(x.significand, x.scale, y.significand, y.scale), 0)
end

==(x::BigFloat, y::BigFloat) = x.likeness == y.likeness && x.scale == y.scale && x.significand == y.significand
<(x::BigFloat, y::BigFloat) = compare_floats(<, x, y)
<=(x::BigFloat, y::BigFloat) = compare_floats(<=, x, y)
min(x::BigFloat, y::BigFloat) = isnan(x) || (!isnan(y) && isless(x, y)) ? x : y
max(x::BigFloat, y::BigFloat) = isless(x, y) ? y : x

# Arithmetic

negated_exactly(x::BigFloat) = float_from_parts(-x.significand, x.scale, -x.likeness, x.precision)
magnitude_exactly(x::BigFloat) = signbit(x) ? negated_exactly(x) : x
-(x::BigFloat) = rounded_float(negated_exactly(x))
abs(x::BigFloat) = signbit(x) ? -x : x

@noinline function +(x::BigFloat, y::BigFloat)
    is_regular(x) && is_regular(y) && return add_scaled(x.significand, x.scale, y.significand, y.scale)
    iszero(x) && iszero(y) && signbit(x) != signbit(y) && return cancelled_zero()
    return iszero(x) ? rounded_float(y) : iszero(y) ? rounded_float(x) : special_float(x.likeness + y.likeness)
end
-(x::BigFloat, y::BigFloat) = x + negated_exactly(y)

cancelled_zero() = special_float(current_mode() === :Down ? -0.0 : 0.0)

function add_scaled(x::BigInt, x_scale::Int, y::BigInt, y_scale::Int)
    x_scale < y_scale && return add_scaled(y, y_scale, x, x_scale)
    # A term far below the other's last bit only tips the rounding, and a single nearer bit does that as well.
    lowest = x_scale - current_precision() - 3
    if bit_length(y) + y_scale < lowest
        y, y_scale = sign(y), lowest
    end
    total = shifted_up(x, x_scale - y_scale) + y
    return iszero(total) ? cancelled_zero() : rounded_float(total, y_scale)
end

@noinline function *(x::BigFloat, y::BigFloat)
    is_regular(x) && is_regular(y) || return special_float(x.likeness * y.likeness)
    return rounded_float(x.significand * y.significand, bounded_scale(x.scale, y.scale))
end

# A sum of scales that is far out of range must not wrap around.
bounded_scale(a::Int, b::Int) = abs(Float64(a) + Float64(b)) > 6.0e18 ? sign(a) * 6 * 10^18 : a + b

function fma(x::BigFloat, y::BigFloat, z::BigFloat)
    is_regular(x) && is_regular(y) || return special_float(x.likeness * y.likeness) + z
    product = x.significand * y.significand
    return float_from_parts(product, bounded_scale(x.scale, y.scale), x.likeness * y.likeness, bit_length(product)) + z
end

@noinline function /(x::BigFloat, y::BigFloat)
    is_regular(x) && is_regular(y) || return special_float(x.likeness / y.likeness)
    return rounded_quotient(x.significand, y.significand, bounded_scale(x.scale, -y.scale), current_precision(), current_mode())
end

# A last bit that is set stands for everything that a truncated result left out.
with_sticky_bit(truncated::BigInt, is_exact::Bool) = shifted_up(truncated, 1) + (is_exact ? small_big(0) : sign(truncated))

# x / y * 2^scale
function rounded_quotient(x::BigInt, y::BigInt, scale::Int, precision::Int, mode::Symbol)
    shift = max(precision + 2 + bit_length(y) - bit_length(x), 0)
    quotient, remainder = divrem(shifted_up(x, shift), y)
    return rounded_float(with_sticky_bit(quotient, iszero(remainder)), scale - shift - 1, precision, mode)
end

const ExactInBigFloat = Union{BitInteger,BigInt,IEEEFloat}

+(x::BigFloat, y::ExactInBigFloat) = x + exact_float(y)
-(x::BigFloat, y::ExactInBigFloat) = x - exact_float(y)
*(x::BigFloat, y::ExactInBigFloat) = x * exact_float(y)
/(x::BigFloat, y::ExactInBigFloat) = x / exact_float(y)
+(x::ExactInBigFloat, y::BigFloat) = exact_float(x) + y
-(x::ExactInBigFloat, y::BigFloat) = exact_float(x) - y
*(x::ExactInBigFloat, y::BigFloat) = exact_float(x) * y
/(x::ExactInBigFloat, y::BigFloat) = exact_float(x) / y
inv(x::BigFloat) = 1 / x

@cold throw_nan_result(x) = throw_domain_error(x, "NaN result for non-NaN input.")

function sqrt(x::BigFloat)
    x.likeness < 0 && throw_nan_result(x)
    is_regular(x) || return special_float(x.likeness)
    shift = max(2current_precision() + 4 - bit_length(x.significand), 0)
    shift += (x.scale - shift) & 1
    square = shifted_up(x.significand, shift)
    root = isqrt(square)
    return rounded_float(with_sticky_bit(root, root * root == square), (x.scale - shift) >> 1 - 1)
end

# The remainder is exact before it is rounded, however far apart the exponents are.
function rem(x::BigFloat, y::BigFloat)
    isfinite(x) && !isnan(y) && !iszero(y) || return special_float(NaN)
    (iszero(x) || isinf(y) || top_exponent(x) < top_exponent(y)) && return rounded_float(x)
    scale = min(x.scale, y.scale)
    modulus = shifted_up(abs(y.significand), y.scale - scale)
    remainder = rem(x.significand * powermod(small_big(2), BigInt(x.scale) - scale, modulus), modulus)
    return iszero(remainder) ? special_float(x.likeness * 0.0) : rounded_float(remainder, scale)
end

round(x::BigFloat, ::RoundingMode{:Nearest}) = whole_float(x, :Nearest)
round(x::BigFloat, ::RoundingMode{:ToZero}) = whole_float(x, :ToZero)
round(x::BigFloat, ::RoundingMode{:Down}) = whole_float(x, :Down)
round(x::BigFloat, ::RoundingMode{:Up}) = whole_float(x, :Up)

function whole_float(x::BigFloat, mode::Symbol)
    x.scale >= 0 && return rounded_float(x)
    whole = rounded_shift(x.significand, -x.scale, mode)
    return iszero(whole) ? special_float(x.likeness * 0.0) : rounded_float(whole, 0)
end

# The parts of the format

function ldexp(x::BigFloat, n::Integer)
    return is_regular(x) ? rounded_float(x.significand, bounded_scale(shift_count(n), x.scale)) : rounded_float(x)
end

exponent(x::BigFloat) = is_regular(x) ? top_exponent(x) - 1 : throw_domain_error(x, "`x` must be non-zero and finite.")
frexp(x::BigFloat) = (ldexp(x, -top_exponent(x)), top_exponent(x))
significand(x::BigFloat) = ldexp(x, 1 - top_exponent(x))

function neighbouring_float(x::BigFloat, upwards::Bool)
    isnan(x) && return x
    iszero(x) && return smallest_float(!upwards, x.precision)
    isinf(x) && return signbit(x) == upwards ? largest_float(upwards, x.precision) : x
    shift = x.precision + 2
    nudged = shifted_up(x.significand, shift) + (upwards ? 1 : -1)
    return rounded_float(nudged, x.scale - shift, x.precision, upwards ? :Up : :Down)
end

function nextfloat(x::BigFloat, count::Integer)
    for _ in 1:abs(count)
        x = neighbouring_float(x, count > 0)
    end
    return x
end

eps(::Type{BigFloat}) = rounded_float(small_big(1), 1 - current_precision())
function eps(x::BigFloat)
    isfinite(x) || return special_float(NaN)
    return iszero(x) ? floatmin(BigFloat) : rounded_float(small_big(1), max(top_exponent(x) - x.precision, -MOST_BIG_EXPONENT - 1))
end

floatmin(::Type{BigFloat}) = smallest_float(false, current_precision())
floatmax(::Type{BigFloat}) = largest_float(false, current_precision())
typemin(::Type{BigFloat}) = special_float(-Inf)
typemax(::Type{BigFloat}) = special_float(Inf)
maxintfloat(::Type{BigFloat}) = rounded_float(small_big(1), current_precision())
maxintfloat(x::BigFloat) = rounded_float(small_big(1), x.precision)
