# BigInt: its two forms, comparison, and the four operations.

export BigInt

# A number below 2^63 in magnitude is `value` itself, has no limbs and costs no allocation. For any other, `value` is
# the count of its limbs, negated if the number is negative. Either way, it has the number's sign.
struct BigInt <: Signed
    value::Int
    limbs::Union{Nothing,Buffer{UInt32}}
    global small_big(value::Int) = new(value, nothing)
    global big_from_parts(value::Int, limbs) = new(value, limbs)
end

is_small(x::BigInt) = x.limbs === nothing
is_negative(x::BigInt) = x.value < 0
negated_if(condition::Bool, x) = condition ? -x : x

function word_limbs(word::UInt64)
    a = new_limbs(2)
    set_limb_pair_at!(a, 0x00000000, word)
    return trimmed_limbs(a)
end

# The magnitude.
@noinline function limbs_of(x::BigInt)
    owner = x.limbs
    owner === nothing && return word_limbs(cast(UInt64, abs(x.value)))
    return Limbs(owner, buffer_start(owner), abs(x.value))
end

# Takes over limbs that lie at the start of their buffer.
@noinline function big_from_limbs(limbs::Limbs, negative::Bool)
    a = trimmed_limbs(limbs)
    if a.count <= 2
        value = cast(Int, limb_or_zero(a, 0) | limb_or_zero(a, 1) << 32)
        value >= 0 && return small_big(negated_if(negative, value))
    end
    # A short remainder must not keep its long dividend's buffer alive.
    owner = buffer_length(a.owner) > 4a.count + 16 ? copy_limbs!(new_limbs(a.count), a).owner : a.owner
    return big_from_parts(negated_if(negative, a.count), owner)
end

@noinline big_from_word(word::UInt64, negative::Bool) = big_from_limbs(word_limbs(word), negative)

iszero(x::BigInt) = x.value == 0
isone(x::BigInt) = x.value == 1
sign(x::BigInt) = small_big(sign(x.value))
isodd(x::BigInt) = is_small(x) ? isodd(x.value) : isodd(limb(limbs_of(x), 0))
iseven(x::BigInt) = !isodd(x)

@noinline function compare_large(x::BigInt, y::BigInt)
    is_small(x) && return -sign(y.value)
    is_small(y) && return sign(x.value)
    x.value == y.value || return x.value < y.value ? -1 : 1
    return negated_if(is_negative(x), compare_limbs(limbs_of(x), limbs_of(y)))
end

==(x::BigInt, y::BigInt) = x.value == y.value && (is_small(x) & is_small(y) || compare_large(x, y) == 0)
<(x::BigInt, y::BigInt) = is_small(x) & is_small(y) ? x.value < y.value : compare_large(x, y) < 0
<=(x::BigInt, y::BigInt) = !(y < x)

-(x::BigInt) = big_from_parts(-x.value, x.limbs)
abs(x::BigInt) = negated_if(is_negative(x), x)

function +(x::BigInt, y::BigInt)
    total = x.value + y.value
    overflows = xor(total, x.value) & xor(total, y.value) < 0
    return is_small(x) & is_small(y) & !overflows & (total != typemin(Int)) ? small_big(total) : add_large(x, y)
end

-(x::BigInt, y::BigInt) = x + -y

@noinline function add_large(x::BigInt, y::BigInt)
    a, b, negative = limbs_of(x), limbs_of(y), is_negative(x)
    if compare_limbs(a, b) < 0
        a, b, negative = b, a, is_negative(y)
    end
    is_negative(x) == is_negative(y) && return big_from_limbs(limb_sum(a, b), negative)
    difference = new_limbs(a.count)
    subtract_limbs!(difference, a, b)
    return big_from_limbs(difference, negative)
end

function *(x::BigInt, y::BigInt)
    fits = clz_int(abs(x.value)) + clz_int(abs(y.value)) > 64
    return is_small(x) & is_small(y) & fits ? small_big(x.value * y.value) : multiply_large(x, y)
end

@noinline function multiply_large(x::BigInt, y::BigInt)
    iszero(x) | iszero(y) && return small_big(0)
    return big_from_limbs(limb_product(limbs_of(x), limbs_of(y)), is_negative(x) != is_negative(y))
end

are_small_and_divisible(x::BigInt, y::BigInt) = is_small(x) & is_small(y) & !iszero(y)

function divrem(x::BigInt, y::BigInt)
    are_small_and_divisible(x, y) || return divide_large(x, y)
    quotient = div_int(x.value, y.value)
    return (small_big(quotient), small_big(x.value - quotient * y.value))
end

div(x::BigInt, y::BigInt) = are_small_and_divisible(x, y) ? small_big(div_int(x.value, y.value)) : large_quotient(x, y)
rem(x::BigInt, y::BigInt) = divrem(x, y)[2]

@noinline function divide_large(x::BigInt, y::BigInt)
    iszero(y) && throw_divide_error()
    a, b = limbs_of(x), limbs_of(y)
    a.count < b.count && return (small_big(0), x)
    quotient = new_limbs(a.count - b.count + 1)
    remainder = if b.count == 1
        small_big(negated_if(is_negative(x), cast(Int, divide_row!(quotient, a, limb(b, 0)))))
    else
        big_from_limbs(divide_limbs!(quotient, a, b), is_negative(x))
    end
    return (big_from_limbs(quotient, is_negative(x) != is_negative(y)), remainder)
end

# A short quotient of long numbers depends on their leading limbs alone, unless those leave a remainder so small that
# the rest of the divisor could use it up.
@noinline function large_quotient(x::BigInt, y::BigInt)
    if !is_small(x) && !is_small(y)
        count = abs(x.value) - abs(y.value) + 1
        skipped = abs(y.value) - count - 2
        if count > 0 && skipped > 8
            quotient = new_limbs(count)
            left = divide_limbs!(quotient, high_limbs(limbs_of(x), skipped), high_limbs(limbs_of(y), skipped))
            if compare_limbs(trimmed_limbs(left), trimmed_limbs(quotient)) >= 0
                return big_from_limbs(quotient, is_negative(x) != is_negative(y))
            end
        end
    end
    return divide_large(x, y)[1]
end

# What promotion would do, in fewer instances.
+(x::BigInt, n::Int) = x + BigInt(n)
-(x::BigInt, n::Int) = x - BigInt(n)
*(x::BigInt, n::Int) = x * BigInt(n)
+(n::Int, x::BigInt) = BigInt(n) + x
-(n::Int, x::BigInt) = BigInt(n) - x
*(n::Int, x::BigInt) = BigInt(n) * x
==(x::BigInt, n::Int) = x == BigInt(n)
<(x::BigInt, n::Int) = x < BigInt(n)
<(n::Int, x::BigInt) = BigInt(n) < x
