# Saito and Matsumoto's dSFMT-19937, whose state is itself a row of floats in [1, 2).

export MersenneTwister

const TWISTER_FLOATS = 382
const FRACTION_MASK = 0x000fffffffffffff

mutable struct MersenneTwister <: AbstractRNG
    seed::String              # as it is printed
    state::Vector{UInt64}     # the floats, and then two words that feed each round
    used::Int
end

MersenneTwister(seed=nothing) = seed!(MersenneTwister("", UInt64[], 0), seed)

Base.show(io::IO, rng::MersenneTwister) = print(io, "MersenneTwister(", rng.seed, ")")
Base.copy(rng::MersenneTwister) = MersenneTwister(rng.seed, copy(rng.state), rng.used)
Base.:(==)(a::MersenneTwister, b::MersenneTwister) = a.state == b.state && a.used == b.used
Base.hash(rng::MersenneTwister, h::UInt) = hash(rng.state, hash(rng.used, h))

function Base.copy!(rng::MersenneTwister, source::MersenneTwister)
    rng.seed, rng.state, rng.used = source.seed, copy(source.state), source.used
    return rng
end

seed!(rng::MersenneTwister, ::Nothing=nothing) = seed!(rng, rand(RandomDevice(), UInt64))

function seed!(rng::MersenneTwister, seed)
    rng.seed, rng.state, rng.used = repr(seed), twister_state(hash_seed(seed)), TWISTER_FLOATS
    return rng
end

function twister_state(key::Vector{UInt32})
    halves = spread_key(key, 2TWISTER_FLOATS + 4)
    state = [UInt64(halves[i]) | UInt64(halves[i+1]) << 32 for i in 1:2:length(halves)]
    for i in 1:TWISTER_FLOATS
        state[i] = state[i] & FRACTION_MASK | 0x3ff0000000000000
    end
    # The period is the full one only if this parity is odd.
    parity = xor(xor(state[end-1], 0x90014964b32f4329) & 0x3d84e1ac0dc82880, xor(state[end], 0x3b8d12ac548a7c7a) & 0x01)
    iseven(count_ones(parity)) && (state[end] = xor(state[end], 0x01))
    return state
end

# One round adds the key into `count` words, and a second stirs them.
function spread_key(key::Vector{UInt32}, count::Int)
    words = fill(0x8b8b8b8b, count)
    lag = 11
    for is_adding in (true, false), i in 0:count-1
        here, before = i + 1, mod(i - 1, count) + 1
        middle, far = (i + (count - lag) ÷ 2) % count + 1, (i + (count - lag) ÷ 2 + lag) % count + 1
        if is_adding
            x = xor(words[here], words[middle], words[before])
            r = xor(x, x >> 27) * UInt32(1664525)
            words[middle] += r
            r += (i == 0 ? length(key) : i + get(key, i, 0x00000000)) % UInt32
            words[far] += r
        else
            x = words[here] + words[middle] + words[before]
            r = xor(x, x >> 27) * UInt32(1566083941)
            words[middle] = xor(words[middle], r)
            r -= i % UInt32
            words[far] = xor(words[far], r)
        end
        words[here] = r
    end
    return words
end

@noinline function twist!(state::Vector{UInt64})
    low, high = state[end-1], state[end]
    @inbounds for i in 1:2:TWISTER_FLOATS
        j = i + 234 > TWISTER_FLOATS ? i + 234 - TWISTER_FLOATS : i + 234
        low, high = xor(state[i] << 19, rotl_int(high, 32), state[j]), xor(state[i+1] << 19, rotl_int(low, 32), state[j+1])
        state[i] = xor(state[i], low >> 12, low & 0x000ffafffffffb3f)
        state[i+1] = xor(state[i+1], high >> 12, high & 0x000ffdfffc90fffd)
    end
    state[end-1], state[end] = low, high
    return
end

@inline function random_52_bits(rng::MersenneTwister)
    if rng.used == TWISTER_FLOATS
        twist!(rng.state)
        rng.used = 0
    end
    return @inbounds(rng.state[rng.used+=1]) & FRACTION_MASK
end

rand(rng::MersenneTwister, ::SamplerType{UInt64}) = xor(random_52_bits(rng) << 32, random_52_bits(rng))
rand(rng::MersenneTwister, ::SamplerType{Float64}) = Float64(random_52_bits(rng) % Int) * 0x1p-52
rand(rng::MersenneTwister, ::SamplerType{Float32}) = Float32(random_52_bits(rng) % Int & 0x7fffff) * Float32(0x1p-23)
rand(rng::MersenneTwister, ::SamplerType{T}) where {T<:Union{Bool,Int8,UInt8,Int16,UInt16,Int32,UInt32}} = random_52_bits(rng) % T
