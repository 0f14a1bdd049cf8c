# The bits of a BigInt. A negative number behaves as if in two's complement, with ones going on for ever.

# Of the magnitude.
function bit_length(x::BigInt)
    is_small(x) && return 64 - clz_int(abs(x.value))
    a = limbs_of(x)
    return 32a.count + 32 - clz_int(limb(a, a.count - 1))
end

function magnitude_word(x::BigInt, position::Int)
    return is_small(x) ? cast(UInt64, abs(x.value)) >> position : word_from_bit(limbs_of(x), position)
end

has_magnitude_bit(x::BigInt, position::Int) = isodd(magnitude_word(x, position))

function trailing_zeros(x::BigInt)
    iszero(x) && throw_domain_error(x, "`x` must be non-zero")
    return low_zero_bits(x)
end

function low_zero_bits(x::BigInt)
    is_small(x) && return ctz_int(x.value)
    a, i = limbs_of(x), 0
    while iszero(limb(a, i))
        i += 1
    end
    return 32i + ctz_int(limb(a, i))
end

trailing_ones(x::BigInt) = x == -1 ? throw_domain_error(x, "`x` must not be equal to -1") : low_zero_bits(~x)

function count_ones(x::BigInt)
    is_negative(x) && throw_domain_error(x, "`x` cannot be negative")
    a, count = limbs_of(x), 0
    for i in 0:a.count-1
        count += popcnt_int(limb(a, i))
    end
    return count
end

ispow2(x::BigInt) = x > 0 && low_zero_bits(x) == bit_length(x) - 1
top_set_bit(x::BigInt) = is_negative(x) ? throw_domain_error(x, "top_set_bit only supports negative arguments when they have type BitSigned.") : bit_length(x)

# x * 2^count, for a count that is not negative
@noinline function shifted_up(x::BigInt, count::Int)
    iszero(x) && return x
    is_small(x) && count < clz_int(abs(x.value)) && return small_big(shl_int(x.value, count))
    a, skipped = limbs_of(x), count >> 5
    shifted = new_limbs(skipped + a.count + 1)
    carry = multiply_row!(high_limbs(shifted, skipped), a, shl_int(one(UInt64), count & 31), zero(UInt64))
    set_limb!(shifted, skipped + a.count, carry)
    return big_from_limbs(shifted, is_negative(x))
end

# x ÷ 2^count, rounded towards zero
@noinline function shifted_down(x::BigInt, count::Int)
    is_small(x) && return small_big(negated_if(is_negative(x), abs(x.value) >> count))
    count >> 5 < abs(x.value) || return small_big(0)
    a = high_limbs(limbs_of(x), count >> 5)
    return big_from_limbs(shift_row_down!(new_limbs(a.count), a, count & 31), is_negative(x))
end

function floor_shifted(x::BigInt, count::Int)
    is_small(x) && return small_big(x.value >> count)
    shifted = shifted_down(x, count)
    return is_negative(x) && low_zero_bits(x) < count ? shifted - 1 : shifted
end

# Any count beyond these shifts everything out, or asks for too much memory.
shift_count(n::Integer) = n > typemax(Int) ? typemax(Int) : n < -typemax(Int) ? -typemax(Int) : n % Int
big_shift(x::BigInt, count::Int) = count >= 0 ? shifted_up(x, count) : floor_shifted(x, -count)

<<(x::BigInt, n::Integer) = big_shift(x, shift_count(n))
>>(x::BigInt, n::Integer) = big_shift(x, -shift_count(n))
>>>(x::BigInt, n::Integer) = x >> n

~(x::BigInt) = -x - 1
(&)(x::BigInt, y::BigInt) = bitwise(&, x, y)
|(x::BigInt, y::BigInt) = bitwise(|, x, y)
xor(x::BigInt, y::BigInt) = bitwise(xor, x, y)

function bitwise(op, x::BigInt, y::BigInt)
    return is_small(x) & is_small(y) ? BigInt(op(x.value, y.value)) : bitwise_large(op, x, y)
end

# The limbs of a negative x are those of ~x, inverted.
@noinline function bitwise_large(op, x::BigInt, y::BigInt)
    a, a_fill = limbs_of(is_negative(x) ? ~x : x), -cast(UInt64, is_negative(x))
    b, b_fill = limbs_of(is_negative(y) ? ~y : y), -cast(UInt64, is_negative(y))
    fill = op(a_fill, b_fill)
    count = max(a.count, b.count)
    if op === (&)
        count = min(is_negative(x) ? count : a.count, is_negative(y) ? count : b.count)
    end
    result = new_limbs(count)
    for i in 0:count-1
        set_limb!(result, i, xor(op(xor(limb_or_zero(a, i), a_fill), xor(limb_or_zero(b, i), b_fill)), fill))
    end
    natural = big_from_limbs(result, false)
    return iszero(fill) ? natural : ~natural
end
