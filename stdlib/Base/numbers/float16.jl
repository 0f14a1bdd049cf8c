# Float16 is stored as its bits and computed in Float64, which is wide enough that rounding twice does no harm.

export Float16, Inf16, NaN16

struct Float16 <: AbstractFloat
    bits::UInt16
    Float16(x::Float64) = new(half_precision_bits(x))
end

float16_from_bits(bits::UInt16) = new_struct(Float16, bits)

const Inf16 = float16_from_bits(0x7c00)
const NaN16 = float16_from_bits(0x7e00)

function half_precision_bits(x::Float64)
    isnan(x) && return 0x7e00
    sign = UInt16(signbit(x)) << 15
    abs(x) >= 65520.0 && return sign | 0x7c00
    power = max((float_bits(abs(x)) >> 52) % Int - 1023, -14)
    # A significand that rounds up to 2^11 carries into the exponent.
    return sign | ((power + 14) << 10 + unsafe_trunc(Int, round(abs(x) * power_of_two(10 - power)))) % UInt16
end

function Float64(x::Float16)
    biased, fraction = Int(x.bits >> 10 & 0x1f), Int(x.bits & 0x03ff)
    biased == 31 && fraction != 0 && return NaN
    value = biased == 31 ? Inf : biased == 0 ? fraction * 0x1p-24 : (fraction + 1024) * power_of_two(biased - 25)
    return signbit(x) ? -value : value
end

Float16(x::Union{BitInteger,Bool,Float32}) = Float16(Float64(x))
Float32(x::Float16) = Float32(Float64(x))
(::Type{T})(x::Float16) where {T<:BitInteger} = T(Float32(x))
unsafe_trunc(::Type{T}, x::Float16) where {T<:BitInteger} = unsafe_trunc(T, Float32(x))
promote_rule(::Type{T}, ::Type{Float16}) where {T<:MachineFloat} = T
widen(::Type{Float16}) = Float32
typemin(::Type{Float16}) = -Inf16
typemax(::Type{Float16}) = Inf16

signbit(x::Float16) = x.bits >= 0x8000
-(x::Float16) = float16_from_bits(xor(x.bits, 0x8000))
+(x::Float16, y::Float16) = Float16(Float64(x) + Float64(y))
-(x::Float16, y::Float16) = Float16(Float64(x) - Float64(y))
*(x::Float16, y::Float16) = Float16(Float64(x) * Float64(y))
/(x::Float16, y::Float16) = Float16(Float64(x) / Float64(y))
min(x::Float16, y::Float16) = Float16(min(Float64(x), Float64(y)))
max(x::Float16, y::Float16) = Float16(max(Float64(x), Float64(y)))

round(x::Float16, ::RoundingMode{:Nearest}) = Float16(round(Float64(x)))
round(x::Float16, ::RoundingMode{:Down}) = Float16(floor(Float64(x)))
round(x::Float16, ::RoundingMode{:Up}) = Float16(ceil(Float64(x)))
round(x::Float16, ::RoundingMode{:ToZero}) = Float16(trunc(Float64(x)))

==(x::Float16, y::Union{Float16,BitInteger}) = Float64(x) == y
<(x::Float16, y::Union{Float16,BitInteger}) = Float64(x) < y
<=(x::Float16, y::Union{Float16,BitInteger}) = Float64(x) <= y
==(n::BitInteger, x::Float16) = n == Float64(x)
<(n::BitInteger, x::Float16) = n < Float64(x)
<=(n::BitInteger, x::Float16) = n <= Float64(x)
hash(x::Float16, h::UInt) = hash(Float64(x), h)
