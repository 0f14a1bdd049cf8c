# Rounded division, powers, common divisors, roots and factorials of BigInt.

function fldmod(x::BigInt, y::BigInt)
    quotient, remainder = divrem(x, y)
    is_exact_or_above = iszero(remainder) || is_negative(x) == is_negative(y)
    return is_exact_or_above ? (quotient, remainder) : (quotient - 1, remainder + y)
end

divrem(x::BigInt, n::Integer) = divrem(x, BigInt(n))
fldmod(x::BigInt, n::Integer) = fldmod(x, BigInt(n))
fld(x::BigInt, y::BigInt) = is_negative(x) == is_negative(y) ? div(x, y) : fldmod(x, y)[1]
cld(x::BigInt, y::BigInt) = -fld(-x, y)

function mod(x::BigInt, y::BigInt)
    remainder = rem(x, y)
    return iszero(remainder) || is_negative(x) == is_negative(y) ? remainder : remainder + y
end

# x^n for n ≥ 0. Factors of two are left to one shift at the end.
@noinline function big_power(x::BigInt, n::Int)
    n == 0 && return small_big(1)
    iszero(x) && return x
    (bit_length(x) - 1) * Float64(n) >= 32MOST_LIMBS && throw_out_of_memory()
    twos = low_zero_bits(x)
    odd = shifted_down(x, twos)
    power = odd
    for position in 62-clz_int(n):-1:0
        power *= power
        isodd(n >> position) && (power *= odd)
    end
    return twos == 0 ? power : shifted_up(power, twos * n)
end

function checked_big_power(x::BigInt, n::Integer)
    isone(abs(x)) && return isodd(n) ? x : one(x)
    n < 0 && throw_domain_error(n, "`y` cannot be negative.")
    n > typemax(UInt) && !iszero(x) && throw(OverflowError("exponent $n is too large and computation will overflow"))
    return big_power(x, shift_count(n))
end

^(x::BigInt, n::Integer) = checked_big_power(x, n)
^(x::BigInt, n::BigInt) = checked_big_power(x, n)
^(x::Integer, n::BigInt) = x isa Bool ? x | iszero(n) : BigInt(x)^n

powermod(x::Integer, n::Integer, m::BigInt) = powermod(BigInt(x), BigInt(n), m)

# The exponent is taken four bits at a time, from the top.
function powermod(x::BigInt, n::BigInt, m::BigInt)
    is_negative(n) && return powermod(invmod(x, m), -n, m)
    width = bit_length(n) > 64 ? 4 : 1
    powers = [mod(x, m)]
    for _ in 2:(1<<width)-1
        push!(powers, rem(powers[end] * powers[1], m))
    end
    result = small_big(1)
    for position in (cld(bit_length(n), width)-1)*width:-width:0
        for _ in 1:width
            result = rem(result * result, m)
        end
        window = cast(Int, magnitude_word(n, position)) & length(powers)
        window == 0 || (result = rem(result * powers[window], m))
    end
    return mod(result, m)
end

# Lehmer: Euclid's steps on the leading bits of x ≥ y, for as long as they are sure to be those of the whole numbers.
# They lead to (ax + by, cx + dy). If there is none, b is 0.
function leading_euclid_steps(x::BigInt, y::BigInt)
    position = max(bit_length(x) - 60, 0)
    u, v = cast(Int, magnitude_word(x, position)), cast(Int, magnitude_word(y, position))
    a, b, c, d = 1, 0, 0, 1
    while v + c > 0 && v + d > 0
        quotient = div_int(u + a, v + c)
        quotient == div_int(u + b, v + d) && abs(b - quotient * d) < 1 << 31 || break
        a, b, c, d = c, d, a - quotient * c, b - quotient * d
        u, v = v, u - quotient * v
    end
    return (a, b, c, d)
end

# ax + by, where x ≥ y, the factors have 31 bits and opposite signs, and the result lies between 0 and x.
function euclid_combination(a::Int, x::Limbs, b::Int, y::Limbs)
    result, carry = new_limbs(x.count), 0
    for i in 0:x.count-1
        carry += a * cast(Int, limb(x, i)) + b * cast(Int, limb_or_zero(y, i))
        set_limb!(result, i, carry)
        carry = upper_limb(carry)
    end
    return big_from_limbs(result, false)
end

function after_euclid_steps(x::BigInt, y::BigInt, (a, b, c, d))
    u, v = limbs_of(x), limbs_of(y)
    return (euclid_combination(a, u, b, v), euclid_combination(c, u, d, v))
end

function gcd(x::BigInt, y::BigInt)
    y, x = minmax(abs(x), abs(y))
    while !is_small(y)
        steps = leading_euclid_steps(x, y)
        x, y = steps[2] == 0 ? (y, rem(x, y)) : after_euclid_steps(x, y, steps)
    end
    return iszero(y) ? x : small_big(gcd(y.value, rem(x, y).value))
end

lcm(x::BigInt, y::BigInt) = iszero(x) || iszero(y) ? small_big(0) : abs(x * div(y, gcd(x, y)))

# The greatest common divisor g, and the least s with sx ≡ g modulo y. Neither number is negative.
function gcd_and_cofactor(x::BigInt, y::BigInt)
    s, t = small_big(1), small_big(0)
    while !iszero(y)
        a, b, c, d = is_small(y) || x < y ? (1, 0, 0, 1) : leading_euclid_steps(x, y)
        if b == 0
            quotient, remainder = divrem(x, y)
            x, y, s, t = y, remainder, t, s - quotient * t
        else
            x, y = after_euclid_steps(x, y, (a, b, c, d))
            s, t = a * s + b * t, c * s + d * t
        end
    end
    return (x, s)
end

function gcdx(x::BigInt, y::BigInt)
    divisor, cofactor = gcd_and_cofactor(abs(x), abs(y))
    s = sign(x) * cofactor
    return (divisor, s, iszero(y) ? y : div(divisor - s * x, y))
end

# One step of Newton's method doubles the bits of the root of the upper half, and overshoots by at most one.
function isqrt(x::BigInt)
    is_negative(x) && throw_domain_error(x, "`x` must be non-negative")
    is_small(x) && return small_big(isqrt(x.value))
    quarter = (bit_length(x) - 3) >> 2
    upper = isqrt(shifted_down(x, 2quarter))
    root = shifted_up(upper, quarter - 1) + div(shifted_down(x, quarter + 1), upper)
    return root * root > x ? root - 1 : root
end

# The product of first:last. Halves of equal length give the fast multiplications something to work on.
function range_product(first::BigInt, last::BigInt)
    if last - first > 16
        middle = (first + last) >> 1
        return range_product(first, middle) * range_product(middle + 1, last)
    end
    product = small_big(1)
    while first <= last
        product *= first
        first += 1
    end
    return product
end

function factorial(n::BigInt)
    is_negative(n) && throw_domain_error(n, "`n` must not be negative.")
    n * (bit_length(n) - 3) > 32MOST_LIMBS && throw_out_of_memory()
    return range_product(small_big(2), n)
end

function binomial(n::BigInt, k::BigInt)
    is_negative(k) && return small_big(0)
    is_negative(n) && return negated_if(isodd(k), binomial(k - n - 1, k))
    k > n && return small_big(0)
    k = min(k, n - k)
    k * (bit_length(n) - 3) > 32MOST_LIMBS && throw_out_of_memory()
    return div(range_product(n - k + 1, n), factorial(k))
end
