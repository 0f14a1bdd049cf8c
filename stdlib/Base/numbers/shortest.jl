# The shortest decimal form of a Float64, by Raffaello Giulietti's Schubfach method. Between about 1e-10 and 4e15 the
# power of ten that it needs is exact in 64 bits, so no table is. The host has all other numbers.

has_quick_text(x::Float64) = 0x1p-34 <= abs_float(x) < 0x1p52

# floor(m * five / 2^shift), made odd if that drops anything.
function scaled_to_odd(m::Int, five::UInt64, shift::Int)
    high, low = mul_hi(cast(UInt64, m), five), cast(UInt64, m) * five
    kept = shr_int(low, shift)
    return cast(Int, kept | shl_int(high, 64 - shift)) | cast(Int, shl_int(kept, shift) != low)
end

# |x| reads back from digits / 10^decimals.
function shortest_decimal(x::Float64)
    bits = bitcast(Int, abs_float(x))
    fraction, exponent = bits & 4503599627370495, shr_int(bits, 52) - 1075
    # Below a power of two the floats lie twice as close.
    is_uneven = fraction == 0
    decimals = -shr_int(1262611exponent - (is_uneven ? 524031 : 0), 22)
    five, left = cast(UInt64, 1), decimals
    while left > 0
        five *= cast(UInt64, left >= 8 ? 390625 : 5)
        left -= left >= 8 ? 8 : 1
    end
    # In quarters of the last digit: x, and the ends of the interval that rounds to it.
    m, shift, is_open = 4 * (fraction + 4503599627370496), -exponent - decimals, fraction & 1
    middle = scaled_to_odd(m, five, shift)
    lower = scaled_to_odd(m - 2 + cast(Int, is_uneven), five, shift) + is_open
    upper = scaled_to_odd(m + 2, five, shift) - is_open

    below = shr_int(middle, 2)
    tens = div_int(below, 10)
    (lower <= 40tens) == (40tens + 40 <= upper) || return (tens + cast(Int, lower > 40tens), decimals - 1)
    (lower <= 4below) == (4below + 4 <= upper) || return (below + cast(Int, lower > 4below), decimals)
    return (below + cast(Int, middle + below & 1 > 4below + 2), decimals)
end

# 1.5, 0.0015 or 1.5e10
@noinline function quick_float_text(x::Float64)
    digits, decimals = shortest_decimal(x)
    while rem_int(digits, 10) == 0
        digits, decimals = div_int(digits, 10), decimals - 1
    end
    power = decimal_length(cast(UInt64, digits)) - decimals - 1
    is_plain = -4 <= power <= 5
    is_plain || (decimals += power)
    while decimals < 1
        digits, decimals = 10digits, decimals + 1
    end
    point = cast(Int, x < 0.0) + (is_plain & (power > 0) ? power + 2 : 2)
    power_size = is_plain ? 0 : -10 < power < 10 ? 1 : 2
    text = new_string(point + decimals + (is_plain ? 0 : 1 + cast(Int, power < 0) + power_size))
    whole = put_digits!(text, byte_address(text, point + 1), decimals, cast(UInt64, digits))
    put_digits!(text, buffer_start(text), point - 1, whole)
    set_byte!(text, point, 0x2e)
    x < 0.0 && set_byte!(text, 1, 0x2d)
    is_plain && return text
    set_byte!(text, point + decimals + 1, 0x65)
    set_byte!(text, point + decimals + 2, 0x2d)
    put_digits!(text, byte_address(text, ncodeunits(text) - power_size + 1), power_size, magnitude(power))
    return text
end
