# Natural numbers as rows of 32-bit limbs, least significant first, and the loops that pass over them once.
# Wasm has neither a carry flag nor a wide product, so a limb is half a word. Nothing here checks bounds.

struct Limbs
    owner::Buffer{UInt32}
    start::UInt32
    count::Int
end

# 2^30 bits, which is also the most that V8's BigInt holds.
const MOST_LIMBS = 33554432

@cold throw_out_of_memory() = throw(OutOfMemoryError())

@noinline function new_limbs(count::Int)
    count > MOST_LIMBS && throw_out_of_memory()
    owner = allocate_buffer(Buffer{UInt32}, count)
    return Limbs(owner, buffer_start(owner), count)
end

limb_bytes(count::Int) = shl_int(cast(UInt32, count), 2)
low_limbs(a::Limbs, count::Int) = Limbs(a.owner, a.start, count)
high_limbs(a::Limbs, skipped::Int) = Limbs(a.owner, a.start + limb_bytes(skipped), a.count - skipped)

# The hot loops count in bytes, which saves a shift at each access. They take two limbs at once where they can.
@inline limb_at(a::Limbs, offset::UInt32) = cast(UInt64, peek_memory(UInt32, a.owner, a.start + offset))
@inline set_limb_at!(a::Limbs, offset::UInt32, x) = poke_memory!(a.owner, a.start + offset, cast(UInt32, x))
@inline limb_pair_at(a::Limbs, offset::UInt32) = peek_memory(UInt64, a.owner, a.start + offset)
@inline set_limb_pair_at!(a::Limbs, offset::UInt32, x::UInt64) = poke_memory!(a.owner, a.start + offset, x)
paired_bytes(a::Limbs) = limb_bytes(a.count & -2)
upper_limb(x) = shr_int(x, 32)
lower_limb(x::UInt64) = and_int(x, 0x00000000ffffffff)

# Limbs count from 0.
@inline limb(a::Limbs, i::Int) = limb_at(a, limb_bytes(i))
@inline set_limb!(a::Limbs, i::Int, x) = set_limb_at!(a, limb_bytes(i), x)
limb_or_zero(a::Limbs, i::Int) = in_bounds(i + 1, a.count) ? limb(a, i) : zero(UInt64)

# The 64 bits from `position` upwards. There are zeros beyond both ends.
function word_from_bit(a::Limbs, position::Int)
    i, shift = position >> 5, position & 31
    above = limb_or_zero(a, i + 1) | limb_or_zero(a, i + 2) << 32
    return shr_int(limb_or_zero(a, i), shift) | shl_int(above, 32 - shift)
end

function trimmed_limbs(a::Limbs)
    count = a.count
    while count > 0 && iszero(limb(a, count - 1))
        count -= 1
    end
    return low_limbs(a, count)
end

function copy_limbs!(target::Limbs, a::Limbs)
    if a.count > 0 && target.start != a.start
        buffer_copy!(target.owner, target.start, a.owner, a.start, limb_bytes(a.count))
    end
    return target
end

# -1, 0 or 1, for numbers without leading zeros.
function compare_limbs(a::Limbs, b::Limbs)
    a.count == b.count || return a.count < b.count ? -1 : 1
    i = a.count - 1
    while i >= 0 && limb(a, i) == limb(b, i)
        i -= 1
    end
    return i < 0 ? 0 : limb(a, i) < limb(b, i) ? -1 : 1
end

# Each of the following fills as many limbs of `target` as `a` has, and returns what is carried out of the last.
# The target may be `a` itself.

# target = a + b, where b is no longer than a
function add_limbs!(target::Limbs, a::Limbs, b::Limbs)
    offset, stop, carry = 0x00000000, paired_bytes(b), zero(UInt64)
    while offset != stop
        x = limb_pair_at(a, offset)
        partial = x + limb_pair_at(b, offset)
        set_limb_pair_at!(target, offset, partial + carry)
        # Only a word of ones passes a carry on, so one carry hardly has to wait for the last.
        carry = partial == typemax(UInt64) ? carry : cast(UInt64, partial < x)
        offset += 0x00000008
    end
    i = b.count & -2
    while i < a.count && (i < b.count || !iszero(carry))
        carry += limb(a, i) + limb_or_zero(b, i)
        set_limb!(target, i, carry)
        carry = upper_limb(carry)
        i += 1
    end
    copy_limbs!(high_limbs(target, i), high_limbs(a, i))
    return carry
end

# target = a - b, where b is no longer than a
function subtract_limbs!(target::Limbs, a::Limbs, b::Limbs)
    offset, stop, borrow = 0x00000000, paired_bytes(b), zero(UInt64)
    while offset != stop
        x, y = limb_pair_at(a, offset), limb_pair_at(b, offset)
        partial = x - y
        set_limb_pair_at!(target, offset, partial - borrow)
        borrow = x == y ? borrow : cast(UInt64, x < y)
        offset += 0x00000008
    end
    i = b.count & -2
    while i < a.count && (i < b.count || !iszero(borrow))
        difference = limb(a, i) - limb_or_zero(b, i) - borrow
        set_limb!(target, i, difference)
        borrow = shr_int(difference, 63)
        i += 1
    end
    copy_limbs!(high_limbs(target, i), high_limbs(a, i))
    return borrow
end

# Runs `carry = step(offset, carry)` for each limb of `a`, four limbs to a turn of the loop.
@inline function carry_through(step, a::Limbs, carry::UInt64)
    offset, stop = 0x00000000, limb_bytes(a.count & -4)
    while offset != stop
        carry = step(offset + 0x00000004, step(offset, carry))
        carry = step(offset + 0x0000000c, step(offset + 0x00000008, carry))
        offset += 0x00000010
    end
    while offset != limb_bytes(a.count)
        carry = step(offset, carry)
        offset += 0x00000004
    end
    return carry
end

# target = a * factor + addend, where both are limbs
function multiply_row!(target::Limbs, a::Limbs, factor::UInt64, addend::UInt64)
    if (factor | addend) < 0x0000000000010000 && target.start != a.start
        done = 6div_int(max(a.count - 1, 0), 6)
        addend = multiply_by_short!(target, low_limbs(a, done), factor, addend)
        return multiply_limb_by_limb!(high_limbs(target, done), high_limbs(a, done), factor, addend)
    end
    return multiply_limb_by_limb!(target, a, factor, addend)
end

# A factor of 16 bits leaves room for 48 at a time. The limbs come in sixes, and two bytes after them are overwritten.
@inline function multiply_by_short!(target::Limbs, a::Limbs, factor::UInt64, carry::UInt64)
    @inline function step(offset, carry)
        total = and_int(limb_pair_at(a, offset), 0x0000ffffffffffff) * factor + carry
        set_limb_pair_at!(target, offset, total)
        return shr_int(total, 48)
    end
    offset, stop = 0x00000000, limb_bytes(a.count)
    while offset != stop
        carry = step(offset + 0x00000006, step(offset, carry))
        carry = step(offset + 0x00000012, step(offset + 0x0000000c, carry))
        offset += 0x00000018
    end
    return carry
end

function multiply_limb_by_limb!(target::Limbs, a::Limbs, factor::UInt64, addend::UInt64)
    return carry_through(a, addend) do offset, carry
        @inline
        total = limb_at(a, offset) * factor + carry
        set_limb_at!(target, offset, total)
        upper_limb(total)
    end
end

# target += a * factor
function add_row!(target::Limbs, a::Limbs, factor::UInt64)
    return carry_through(a, zero(UInt64)) do offset, carry
        @inline
        total = (limb_at(a, offset) * factor + limb_at(target, offset)) + carry
        set_limb_at!(target, offset, total)
        upper_limb(total)
    end
end

# target -= a * factor. With the target's bits inverted, subtracting is adding.
function subtract_row!(target::Limbs, a::Limbs, factor::UInt64)
    return carry_through(a, zero(UInt64)) do offset, carry
        @inline
        total = (limb_at(a, offset) * factor + lower_limb(~limb_at(target, offset))) + carry
        set_limb_at!(target, offset, ~total)
        upper_limb(total)
    end
end

# target = a ÷ divisor, for a divisor of one limb. Returns the remainder.
function divide_row!(target::Limbs, a::Limbs, divisor::UInt64)
    offset, remainder = limb_bytes(a.count), zero(UInt64)
    while offset != 0x00000000
        offset -= 0x00000004
        dividend = shl_int(remainder, 32) | limb_at(a, offset)
        quotient = div_int(dividend, divisor)
        set_limb_at!(target, offset, quotient)
        remainder = dividend - quotient * divisor
    end
    return remainder
end

# target = a >> shift, for a shift below 32 and a number that is not empty
function shift_row_down!(target::Limbs, a::Limbs, shift::Int)
    offset, last = 0x00000000, limb_bytes(a.count - 1)
    while offset != last
        set_limb_at!(target, offset, shr_int(limb_pair_at(a, offset), shift))
        offset += 0x00000004
    end
    set_limb_at!(target, last, shr_int(limb_at(a, last), shift))
    return target
end
