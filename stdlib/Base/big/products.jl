# Products and quotients of limbs. The host's BigInt has 64-bit digits and better asymptotics, so it takes the sizes at
# which that outweighs the crossing. Some engines refuse long numbers; the work then stays here.

# In limbs of the shorter factor, or of the shorter of divisor and quotient.
const KARATSUBA_LIMBS = 48
const HOST_PRODUCT_LIMBS = 512
const HOST_QUOTIENT_LIMBS = 256

function limb_product(a::Limbs, b::Limbs)
    product = new_limbs(a.count + b.count)
    a.count >= b.count ? multiply_limbs!(product, a, b) : multiply_limbs!(product, b, a)
    return product
end

# The product starts as zeros, and `a` is the longer factor.
function multiply_limbs!(product::Limbs, a::Limbs, b::Limbs)
    if b.count < KARATSUBA_LIMBS
        set_limb!(product, a.count, multiply_row!(product, a, limb(b, 0), zero(UInt64)))
        for i in 1:b.count-1
            set_limb!(product, a.count + i, add_row!(high_limbs(product, i), a, limb(b, i)))
        end
    elseif b.count < HOST_PRODUCT_LIMBS || !multiply_on_host!(product, a, b)
        multiply_by_halves!(product, a, b)
    end
    return
end

function multiply_on_host!(product::Limbs, a::Limbs, b::Limbs)
    return host(:big_multiply, Bool, product.start, a.start, limb_bytes(a.count), b.start, limb_bytes(b.count))
end

# Karatsuba: the middle of (a₁B + a₀)(b₁B + b₀) is (a₁ + a₀)(b₁ + b₀) - a₁b₁ - a₀b₀.
@noinline function multiply_by_halves!(product::Limbs, a::Limbs, b::Limbs)
    half = (a.count + 1) >> 1
    if b.count <= half
        multiply_limbs!(product, low_limbs(a, half), b)
        middle = limb_product(high_limbs(a, half), b)
    else
        top = high_limbs(product, 2half)
        multiply_limbs!(product, low_limbs(a, half), low_limbs(b, half))
        multiply_limbs!(top, high_limbs(a, half), high_limbs(b, half))
        middle = limb_product(sum_of_halves(a, half), sum_of_halves(b, half))
        subtract_limbs!(middle, middle, low_limbs(product, 2half))
        subtract_limbs!(middle, middle, top)
    end
    add_limbs!(high_limbs(product, half), high_limbs(product, half), trimmed_limbs(middle))
    return
end

sum_of_halves(a::Limbs, half::Int) = limb_sum(low_limbs(a, half), high_limbs(a, half))

# `a` is the longer term.
function limb_sum(a::Limbs, b::Limbs)
    total = new_limbs(a.count + 1)
    set_limb!(total, a.count, add_limbs!(total, a, b))
    return total
end

# Fills the quotient's a.count - b.count + 1 limbs, and returns the remainder. The divisor has at least two limbs.
function divide_limbs!(quotient::Limbs, a::Limbs, b::Limbs)
    remainder = new_limbs(a.count + 1)
    if min(quotient.count, b.count) < HOST_QUOTIENT_LIMBS || !divide_on_host!(quotient, remainder, a, b)
        long_division!(quotient, copy_limbs!(remainder, a), b)
    end
    return low_limbs(remainder, b.count)
end

function divide_on_host!(quotient::Limbs, remainder::Limbs, a::Limbs, b::Limbs)
    a_bytes, b_bytes = limb_bytes(a.count), limb_bytes(b.count)
    return host(:big_divide, Bool, quotient.start, remainder.start, a.start, a_bytes, b.start, b_bytes)
end

# Limb `i` of a << shift.
@inline function shifted_limb(a::Limbs, i::Int, shift::Int)
    pair = i > 0 ? limb_pair_at(a, limb_bytes(i - 1)) : shl_int(limb(a, 0), 32)
    return upper_limb(shl_int(pair, shift))
end

# Knuth's Algorithm D. Only the guess at each digit needs a divisor whose top bit is set, so only the limbs that the
# guess reads are shifted. `rest` starts as the dividend with a zero on top, and ends as the remainder.
function long_division!(quotient::Limbs, rest::Limbs, b::Limbs)
    shift = clz_int(limb(b, b.count - 1)) - 32
    leading, second = shifted_limb(b, b.count - 1, shift), shifted_limb(b, b.count - 2, shift)
    i = quotient.count
    while (i -= 1) >= 0
        top = i + b.count
        head = shl_int(shifted_limb(rest, top, shift), 32) | shifted_limb(rest, top - 1, shift)
        third = shifted_limb(rest, top - 2, shift)
        digit = min(div_int(head, leading), 0x00000000ffffffff)
        left = head - digit * leading
        while iszero(upper_limb(left)) && digit * second > shl_int(left, 32) | third
            digit -= one(UInt64)
            left += leading
        end
        window = low_limbs(high_limbs(rest, i), b.count)
        if subtract_row!(window, b, digit) > limb(rest, top)
            add_limbs!(window, window, b)
            digit -= one(UInt64)
        end
        set_limb!(quotient, i, digit)
    end
    return
end
