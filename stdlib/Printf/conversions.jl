# One value as text, by one conversion of a format.

# The flags of a conversion. Their order is that of `FLAG_LETTERS`, here and in compiler/expand/text.ts.
const FLAG_LETTERS = "-+ 0#"
const LEFT_ALIGNED = 1
const PLUS_SIGN = 2
const SPACE_SIGN = 4
const ZERO_PADDED = 8
const ALTERNATE = 16

# A negative precision is one that was not given.
struct Spec
    letter::Char
    flags::Int
    width::Int
    precision::Int
    Spec(letter, flags, width, precision) = new(letter, width < 0 ? flags | LEFT_ALIGNED : flags, abs(width), precision)
end

has_flag(spec::Spec, flag::Int) = spec.flags & flag != 0

function justified(spec::Spec, text::String, width::Int)
    width >= spec.width && return text
    padding = ' '^(spec.width - width)
    return has_flag(spec, LEFT_ALIGNED) ? concatenate(text, padding) : concatenate(padding, text)
end

sign_text(spec::Spec, is_negative::Bool) =
    is_negative ? "-" : has_flag(spec, PLUS_SIGN) ? "+" : has_flag(spec, SPACE_SIGN) ? " " : ""

# Zeros go between the sign or prefix and the digits.
function justified_number(spec::Spec, prefix::String, digits::String, least_digits::Int, takes_zeros::Bool)
    if takes_zeros && has_flag(spec, ZERO_PADDED) && !has_flag(spec, LEFT_ALIGNED)
        least_digits = spec.width - ncodeunits(prefix)
    end
    zeros = '0'^max(0, least_digits - ncodeunits(digits))
    text = isempty(prefix) && isempty(zeros) ? digits : concatenate(prefix, zeros, digits)
    return justified(spec, text, ncodeunits(text))
end

# %s
function format_text(spec::Spec, x)
    text = has_flag(spec, ALTERNATE) && x isa Union{AbstractString,Symbol} ? repr(x) : String(string(x))
    if spec.precision >= 0
        stop, _ = truncation_bounds(text, spec.precision, true, false, true)
        text = byte_slice(text, 1, stop - 1)
    end
    return spec.width == 0 ? text : justified(spec, text, textwidth(text))
end

# %c
format_char(spec::Spec, x) = (c = Char(first(x)); justified(spec, string(c), textwidth(c)))

# %d, %i and %u. A float is rounded to a whole number.
format_decimal(spec::Spec, x::AbstractFloat) = format_fixed(Spec('f', spec.flags, spec.width, 0), x)

function format_decimal(spec::Spec, x)
    n = whole_number(x)
    text = string(n)
    digits = n < 0 ? byte_slice(text, 2, ncodeunits(text)) : text
    return justified_number(spec, sign_text(spec, n < 0), digits, spec.precision, spec.precision < 0)
end

whole_number(x) = x isa Bool ? Int(x) : Integer(x)

# %o, %x and %X
format_radix(spec::Spec, x::AbstractFloat) = format_decimal(spec, x)

function format_radix(spec::Spec, x)
    n = whole_number(x)
    digits = String(lstrip(string(n; base=spec.letter == 'o' ? 8 : 16), '-'))
    marker = !has_flag(spec, ALTERNATE) ? "" : spec.letter == 'o' ? "0" : "0x"
    text = justified_number(spec, sign_text(spec, n < 0) * marker, digits, spec.precision, spec.precision < 0)
    return spec.letter == 'X' ? map(c -> c >= 'a' ? c - 32 : c, text) : text
end

# A float that is wider than Float64 keeps all of its digits.
float_for_format(x) = x isa AbstractFloat && !isbitstype(typeof(x)) ? x : Float64(x)

function format_real(digits_of, spec::Spec, value)
    x = float_for_format(value)
    sign = sign_text(spec, signbit(x) && !isnan(x))
    isfinite(x) || return justified_number(spec, sign, isnan(x) ? "NaN" : "Inf", 0, false)
    prefix = spec.letter == 'a' ? sign * "0x" : spec.letter == 'A' ? sign * "0X" : sign
    return justified_number(spec, prefix, digits_of(spec, abs(x)), 0, true)
end

# %f, and %e, %g and %a
format_fixed(spec::Spec, x) = format_real(fixed_digits, spec, x)
format_scientific(spec::Spec, x) = format_real(exact_digits, spec, x)

function exact_digits(spec::Spec, x::Float64)
    letter, precision = UInt32(spec.letter), Int32(spec.precision)
    return host_string(host(:printf_float, Int32, x, letter, precision, has_flag(spec, ALTERNATE)))
end

function exact_digits(spec::Spec, x::AbstractFloat)
    spec.letter in "aA" && throw_invalid("formatting a BigFloat with %a is not supported by jlwasm")
    power = iszero(x) ? 0 : exponent(x) - precision(x) + 1
    significand = string(BigInt(ldexp(x, -power)))
    letter, digits = UInt32(spec.letter), Int32(spec.precision)
    return host_string(host(:printf_binary, Int32, significand, Int32(power), letter, digits, has_flag(spec, ALTERNATE)))
end

fixed_digits(spec::Spec, x) = exact_digits(spec, x)

# Scaling by an exact power of ten rounds once, and rounding never crosses a half. So the scaled value lies on the same
# side of a half as the true one, unless it lies exactly on it.
function fixed_digits(spec::Spec, x::Float64)
    places = spec.precision < 0 ? 6 : spec.precision
    places <= 18 && !has_flag(spec, ALTERNATE) || return exact_digits(spec, x)
    scaled = x * Float64(10^places)
    scaled < 0x1p52 && scaled - floor(scaled) != 0.5 || return exact_digits(spec, x)
    digits = string(cast(Int, round(scaled)))
    places == 0 && return digits
    point = ncodeunits(digits) + 1 - places
    point <= 1 && return concatenate("0.", '0'^(1 - point), digits)
    return concatenate(substring_between(digits, 1, point), '.', substring_from(digits, point))
end
