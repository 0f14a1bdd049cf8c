# BigFloat to and from decimal text.

# Beyond this, the exact power of ten is far longer than the precision asks for, and leading bits stand in for it.
is_modest_power(tens::Int, bits::Int) = abs(tens) <= 20000 + bits

# 5^n as an integer and a scale, exact if it fits in `bits`, and otherwise wrong in at most the last 66 of them.
function truncated_power_of_five(n::Int, bits::Int)
    power, scale = small_big(1), 0
    for position in 63-clz_int(n):-1:0
        power *= isodd(n >> position) ? 5power : power
        dropped = max(bit_length(power) - bits, 0)
        power, scale = shifted_down(power, dropped), 2scale + dropped
    end
    return (power, scale)
end

# x * 2^scale * 10^tens, as a numerator, a denominator and a new scale
function times_power_of_ten(x::BigInt, scale::Int, tens::Int, bits::Int)
    n = abs(tens)
    fives, twos = is_modest_power(tens, bits) ? (big_power(small_big(5), n), 0) : truncated_power_of_five(n, 2bits + 256)
    return tens >= 0 ? (x * fives, small_big(1), scale + tens + twos) : (x, fives, scale + tens - twos)
end

# The integer nearest to |x| * 10^tens, which has about `bits` bits.
function nearest_decimal(x::BigFloat, tens::Int, bits::Int)
    above, below, scale = times_power_of_ten(abs(x.significand), x.scale, tens, bits + x.precision)
    shift = max(scale + 1, bit_length(below) - bit_length(above) + 1, 0)
    quotient, remainder = divrem(shifted_up(above, shift), below)
    return rounded_shift(with_sticky_bit(quotient, iszero(remainder)), shift + 1 - scale, :Nearest)
end

# The first `count` digits of a regular number, and the power of ten of the first.
@noinline function leading_decimal_digits(x::BigFloat, count::Int)
    # log10(2) to 80 bits. The estimate is right or one too low.
    log10_2 = shifted_up(small_big(0x4d104d427d % Int), 40) + 0xe7fbcc47c4 % Int
    power = (((top_exponent(x) - 1) * log10_2 - shifted_up(small_big(1), 64)) >> 80) % Int
    while true
        text = magnitude_text(nearest_decimal(x, count - 1 - power, 4count), 10)
        ncodeunits(text) == count && return (text, power)
        power += 1
    end
end

function without_trailing_zeros(text::String)
    last = ncodeunits(text)
    while byte_at(text, last) == 0x30
        last -= 1
    end
    return byte_slice(text, 1, last)
end

function with_point_after(text::String, count::Int)
    ncodeunits(text) <= count && return string(text, zeros_text(count - ncodeunits(text)), ".0")
    return string(byte_slice(text, 1, count), ".", byte_slice(text, count + 1, ncodeunits(text)))
end

function big_float_text(x::BigFloat, count::Int)
    isnan(x) && return "NaN"
    signbit(x) && return concatenate("-", big_float_text(negated_exactly(x), count))
    is_regular(x) || return iszero(x) ? "0.0" : "Inf"
    all_digits, power = leading_decimal_digits(x, count)
    text = without_trailing_zeros(all_digits)
    -5 < power < 0 && return string("0.", zeros_text(-power - 1), text)
    0 <= power < 6 && return with_point_after(text, power + 1)
    return string(with_point_after(text, 1), power < 0 ? "e-" : "e+", big_text(small_big(abs(power)), 10, 2))
end

# As many digits as any number of this precision needs to be read back, not the fewest for this one.
string(x::BigFloat) = big_float_text(x, 1 + cast(Int, ceil(x.precision * 0.3010299956639812)))
print(io::IO, x::BigFloat) = print(io, string(x))
show(io::IO, x::BigFloat) = print(io, is_compact(io) ? big_float_text(x, 6) : string(x))

# Parsing

# The digits of an exponent after their sign, held within ±4e18.
function read_exponent(text::String, i::Int)
    negative = i <= ncodeunits(text) && byte_at(text, i) == 0x2d
    i += negative || (i <= ncodeunits(text) && byte_at(text, i) == 0x2b)
    i <= ncodeunits(text) || return nothing
    value = 0
    for j in i:ncodeunits(text)
        digit = big_digit_value(byte_at(text, j), 10)
        digit < 10 || return nothing
        value = value >= 500_000_000_000_000_000 ? 5_000_000_000_000_000_000 : 10value + digit
    end
    return negated_if(negative, value)
end

# The text is in lower case, without white space around it.
function read_plain_float(text::String, precision::Int, mode::Symbol)
    negative = starts_with_bytes(text, "-")
    (negative || starts_with_bytes(text, "+")) && (text = byte_slice(text, 2, ncodeunits(text)))
    text == "nan" && return special_float(NaN, precision)
    (text == "inf" || text == "infinity") && return special_float(negated_if(negative, Inf), precision)
    base = starts_with_bytes(text, "0x") ? 16 : starts_with_bytes(text, "0b") ? 2 : 10
    values, point, i = UInt8[], -1, base == 10 ? 1 : 3
    while i <= ncodeunits(text)
        digit = big_digit_value(byte_at(text, i), base)
        digit < base ? push!(values, digit) : byte_at(text, i) == 0x2e && point < 0 ? (point = length(values)) : break
        i += 1
    end
    power = i > ncodeunits(text) ? 0 : byte_at(text, i) == (base == 10 ? 0x65 : 0x70) ? read_exponent(text, i + 1) : nothing
    (power === nothing || isempty(values)) && return nothing
    x = negated_if(negative, big_from_digits(values, 1, length(values), base))
    iszero(x) && return special_float(negated_if(negative, 0.0), precision)
    decimals = point < 0 ? 0 : length(values) - point
    base == 10 || return rounded_float(x, power - decimals * ctz_int(base), precision, mode)
    tens = clamp(power - decimals, -1_500_000_000_000_000_000, 1_500_000_000_000_000_000)
    return rounded_quotient(times_power_of_ten(x, 0, tens, precision + 2length(values))..., precision, mode)
end

function read_big_float(text::AbstractString, precision::Int, mode::Symbol)
    bytes = UInt8[0x41 <= byte <= 0x5a ? byte + 0x20 : byte for byte in codeunits(String(strip(text)))]
    return read_plain_float(String(bytes), precision, mode)
end

function parsed_big_float(text::AbstractString, precision::Int, mode::Symbol)
    x = read_big_float(text, precision, mode)
    return x === nothing ? throw_invalid("cannot parse $(repr(text)) as BigFloat") : x
end

tryparse(::Type{BigFloat}, text::AbstractString; precision::Integer=current_precision()) =
    read_big_float(text, precision_in_bits(precision, 2), current_mode())
parse(::Type{BigFloat}, text::AbstractString; precision::Integer=current_precision()) = BigFloat(text; precision)

# For @big_str, which has checked the text. Julia reads a literal when it expands the macro, so a `setprecision`
# block around it has no effect.
big_float_literal(text::String) = read_plain_float(text, BIG_FLOAT_SETTINGS.literal_precision, :Nearest)::BigFloat
