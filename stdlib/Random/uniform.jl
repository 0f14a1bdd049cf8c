# Uniform draws from types, ranges and collections.

const WordInteger = Union{Int8,UInt8,Int16,UInt16,Int32,UInt32,Int64,UInt64}
const DoubleWordInteger = Union{Int128,UInt128}

@inline random_word(rng::AbstractRNG) = rand(rng, SamplerType{UInt64}())
@inline random_52_bits(rng::AbstractRNG) = random_word(rng) >> 12

from_top_bits(::Type{T}, word::UInt64) where {T<:Integer} = cast(T, word >> (64 - 8sizeof(T)))
from_top_bits(::Type{Float64}, word::UInt64) = Float64(cast(Int, word >> 11)) * 0x1p-53
from_top_bits(::Type{Float32}, word::UInt64) = Float32(cast(Int, word >> 40)) * Float32(0x1p-24)
from_top_bits(::Type{Float16}, word::UInt64) = Float16(Float64(cast(Int, word >> 53)) * 0x1p-11)

# One method for all, so that a generator's or a user's method for any one type is the more specific.
@inline function rand(rng::AbstractRNG, sampler::SamplerType{T}) where {T}
    T === UInt64 && throw_method_error(rand, (rng, sampler), false, "")
    T <: Union{Bool,WordInteger,Float16,Float32,Float64} && return from_top_bits(T, random_word(rng))
    T <: DoubleWordInteger && return (UInt128(random_word(rng)) << 64 | random_word(rng)) % T
    T <: Complex && return T(rand(rng, real(T)), rand(rng, real(T)))
    T <: Tuple && return map(F -> rand(rng, F), fieldtypes(T))
    T <: Pair && return T(rand(rng, fieldtype(T, 1)), rand(rng, fieldtype(T, 2)))
    T <: AbstractChar && return random_character(rng)
    T === BigFloat && return ldexp(BigFloat(random_up_to(rng, big(2)^precision(T) - 1)), -precision(T))
    throw_method_error(rand, (rng, sampler), false, "")
end

# Any code point but a surrogate.
random_character(rng) = (point = rand(rng, 0x00000000:0x0010f7ff); Char(point < 0xd800 ? point : point + 0x800))

upper_product(x::UInt32, y::UInt32) = cast(UInt32, (UInt64(x) * UInt64(y)) >> 32)

@inline function upper_product(x::UInt64, y::UInt64)
    x_low, x_high, y_low, y_high = x & 0xffffffff, x >> 32, y & 0xffffffff, y >> 32
    middle = x_high * y_low + (x_low * y_low) >> 32
    return x_high * y_high + middle >> 32 + (x_low * y_high + middle & 0xffffffff) >> 32
end

# Lemire's method: the upper half of word × count, but for the few words that would bias it. It seldom has to divide.
@inline function random_up_to(rng::AbstractRNG, greatest::U) where {U<:Union{UInt32,UInt64}}
    count = greatest + one(U)
    while true
        word = rand(rng, SamplerType{U}())
        count == zero(U) && return word
        (word * count >= count || word * count >= rem_int(-count, count)) && return upper_product(word, count)
    end
end

function random_up_to(rng::AbstractRNG, greatest::Integer)
    bits = ndigits(greatest; base=2)
    while true
        x = oftype(greatest, random_word(rng) >> mod(-bits, 64))
        for _ in 2:cld(bits, 64)
            x = x << 64 | random_word(rng)
        end
        x <= greatest && return x
    end
end

@cold throw_empty_collection() = throw_invalid("collection must be non-empty")

@inline function random_element(rng::AbstractRNG, r::AbstractUnitRange{T}) where {T<:Integer}
    isempty(r) && throw_empty_collection()
    T <: Union{Bool,WordInteger,DoubleWordInteger} || return first(r) + random_up_to(rng, last(r) - first(r))
    U = sizeof(T) <= 4 ? UInt32 : unsigned(T)
    return (first(r) % U + random_up_to(rng, last(r) % U - first(r) % U)) % T
end

@inline random_element(rng::AbstractRNG, a::AbstractArray) = @inbounds a[random_element(rng, firstindex(a):lastindex(a))]
random_element(rng::AbstractRNG, t::Tuple) = length(t) == 2 ? t[1+rand(rng, Bool)] : t[random_element(rng, 1:length(t))]
random_element(rng::AbstractRNG, c::Union{AbstractSet,AbstractDict}) =
    first(Iterators.drop(c, random_element(rng, 0:length(c)-1)))

function random_element(rng::AbstractRNG, s::AbstractString)
    while true
        i = random_element(rng, 1:lastindex(s))
        isvalid(s, i) && return s[i]
    end
end

const Collection = Union{AbstractArray,Tuple,AbstractSet,AbstractDict,AbstractString}

@inline rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Collection}) = random_element(rng, sampler.self)
