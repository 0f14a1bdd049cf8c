# Integers as strings of bits.

export <<, >>, >>>, nand, nor, ⊼, ⊽, count_ones, count_zeros, leading_zeros, leading_ones, trailing_zeros,
    trailing_ones, bitrotate, bitreverse, bswap, hton, ntoh, htol, ltoh, ENDIAN_BOM

const ⊼ = nand
const ⊽ = nor
const ENDIAN_BOM = 0x04030201

(&)(x::Integer) = x
|(x::Integer) = x
xor(x::Integer) = x
(&)(x::Integer, y::Integer) = promoted(&, x, y)
|(x::Integer, y::Integer) = promoted(|, x, y)
xor(x::Integer, y::Integer) = promoted(xor, x, y)
nand(values...) = ~(&)(values...)
nor(values...) = ~(|)(values...)

# A count beyond the width shifts everything out, and a negative count shifts the other way.
shift_left(x::T, n::UInt) where {T} = n < cast(UInt, bit_width(T)) ? shl_int(x, n) : zero(T)
shift_right(x::T, n::UInt) where {T} = n < cast(UInt, bit_width(T)) ? shr_int(x, n) : -cast(T, is_negative(x))
<<(x::MachineInteger, n::MachineInteger) = is_negative(n) ? shift_right(x, -cast(UInt, n)) : shift_left(x, cast(UInt, n))
>>(x::MachineInteger, n::MachineInteger) = is_negative(n) ? shift_left(x, -cast(UInt, n)) : shift_right(x, cast(UInt, n))
>>>(x::MachineInteger, n::MachineInteger) = cast(typeof(x), unsigned(x) >> n)

count_ones(x::MachineInteger) = popcnt_int(cast(UInt64, unsigned(x)))
leading_zeros(x::MachineInteger) = clz_int(cast(UInt64, unsigned(x))) - (64 - bit_width(typeof(x)))
trailing_zeros(x::MachineInteger) = min(ctz_int(cast(UInt64, x)), bit_width(typeof(x)))

# Any other count is brought to an Int, for which an integer type defines its shifts.
<<(x::Integer, n::Integer) = shifted(<<, x, n)
>>(x::Integer, n::Integer) = shifted(>>, x, n)
>>>(x::Integer, n::Integer) = shifted(>>>, x, n)

function shifted(op, x, n)
    x isa Bool && return op(Int(x), n)
    n isa Int && throw_method_error(op, (x, n), false, "")
    return op(x, n > typemax(Int) ? typemax(Int) : n < -typemax(Int) ? -typemax(Int) : Int(n))
end

count_ones(x::Bool) = Int(x)
count_zeros(x::Integer) = count_ones(~x)
leading_ones(x::Integer) = leading_zeros(~x)
trailing_ones(x::Integer) = trailing_zeros(~x)
top_set_bit(x::BitInteger) = bit_width(typeof(x)) - leading_zeros(x)

function bitrotate(x::T, count::Integer) where {T<:BitInteger}
    n = count % Int
    (sizeof(T) == 4 || sizeof(T) == 8) && return rotl_int(x, n)
    return x << (n & (bit_width(T) - 1)) | x >>> (-n & (bit_width(T) - 1))
end

# Exchanges each group of `width` bits that `mask` selects with the group above it.
swap_bit_groups(x::UInt64, mask::UInt64, width::Int) = (x & mask) << width | (x >> width) & mask

function bswap(x::T) where {T<:MachineInteger}
    halves = swap_bit_groups(swap_bit_groups(x % UInt64, 0x00ff00ff00ff00ff, 8), 0x0000ffff0000ffff, 16)
    return (bitrotate(halves, 32) >> (64 - bit_width(T))) % T
end
bswap(x::IEEEFloat) = reinterpret(typeof(x), bswap(float_bits(x)))

function bitreverse(x::T) where {T<:MachineInteger}
    pairs = swap_bit_groups(swap_bit_groups(x % UInt64, 0x5555555555555555, 1), 0x3333333333333333, 2)
    return bswap(swap_bit_groups(pairs, 0x0f0f0f0f0f0f0f0f, 4) % T)
end

# WebAssembly is little-endian.
hton(x) = bswap(x)
ntoh(x) = bswap(x)
htol(x) = x
ltoh(x) = x
