# The generators. Each gives 64 random bits through `rand(rng, ::SamplerType{UInt64})`, and all else follows from that.

import Base: rand, randn

export AbstractRNG, Xoshiro, TaskLocalRNG, RandomDevice

abstract type AbstractRNG end

Base.broadcastable(rng::AbstractRNG) = Ref(rng)

struct RandomDevice <: AbstractRNG end

rand(::RandomDevice, ::SamplerType{UInt64}) = host(:random_word, UInt64)
seed!(rng::RandomDevice, ::Nothing=nothing) = rng

# Blackman and Vigna's xoshiro256++. `s4` takes no part in it: Julia seeds new tasks from that word.
mutable struct Xoshiro <: AbstractRNG
    s0::UInt64
    s1::UInt64
    s2::UInt64
    s3::UInt64
    s4::UInt64
end

Xoshiro(s0::Integer, s1::Integer, s2::Integer, s3::Integer) = Xoshiro(s0, s1, s2, s3, s0 + 3s1 + 5s2 + 7s3)
Xoshiro(::Nothing=nothing) = Xoshiro(ntuple(_ -> host(:random_word, UInt64), 4)...)

function Xoshiro(seed)
    words = hash_seed(seed)
    return Xoshiro(ntuple(i -> UInt64(words[2i-1]) | UInt64(words[2i]) << 32, 4)...)
end

@inline function next_word!(rng::Xoshiro)
    s0, s1, s2, s3 = rng.s0, rng.s1, xor(rng.s2, rng.s0), xor(rng.s3, rng.s1)
    word = rotl_int(s0 + rng.s3, 23) + s0
    rng.s0, rng.s1, rng.s2, rng.s3 = xor(s0, s3), xor(s1, s2), xor(s2, s1 << 17), rotl_int(s3, 45)
    return word
end

# There is one task, and so one task-local state.
struct TaskLocalRNG <: AbstractRNG end

const TASK_STATE = Xoshiro()
const GLOBAL_RNG = TaskLocalRNG()

default_rng() = TaskLocalRNG()

const AnyXoshiro = Union{Xoshiro,TaskLocalRNG}

state_of(rng::Xoshiro) = rng
state_of(::TaskLocalRNG) = TASK_STATE
state_words(rng::AnyXoshiro) = ntuple(i -> getfield(state_of(rng), i), 5)

@inline rand(rng::AnyXoshiro, ::SamplerType{UInt64}) = next_word!(state_of(rng))

Base.copy(rng::AnyXoshiro) = Xoshiro(state_words(rng)...)
Base.:(==)(a::AnyXoshiro, b::AnyXoshiro) = state_words(a) == state_words(b)
Base.hash(rng::AnyXoshiro, h::UInt) = hash(state_words(rng), h)

function Base.copy!(rng::AnyXoshiro, source::AnyXoshiro)
    state = state_of(rng)
    state.s0, state.s1, state.s2, state.s3, state.s4 = state_words(source)
    return rng
end

seed!(rng::AnyXoshiro, seed=nothing) = copy!(rng, Xoshiro(seed))
seed!(seed::Union{Nothing,Integer,AbstractString,AbstractVector}=nothing) = seed!(default_rng(), seed)

const LANES = 8
const LANE_MULTIPLIERS = (0x02011ce34bce797f, 0x5a94851fb48a6e05, 0x3688cf5d48899fa7, 0x867b4bb4c42e5661)

# Calls `store(i, word)` with the words for `bytes` bytes. As in Julia, blocks of 64 bytes come from eight generators
# that are forked from `rng`, so a long array does not hold the values that single calls would give.
@inline function fill_words(store, rng::Xoshiro, bytes::Int)
    in_blocks = bytes ÷ 8LANES * LANES
    if in_blocks > 0
        seeds = UInt64[LANE_MULTIPLIERS[i÷LANES+1] * next_word!(rng) for i in 0:4LANES-1]
        for first in 1:512LANES:in_blocks, lane in 1:LANES
            fork = Xoshiro(ntuple(k -> seeds[(k-1)*LANES+lane], 4)...)
            for i in first+lane-1:LANES:min(first + 512LANES - 1, in_blocks)
                store(i, next_word!(fork))
            end
            foreach(k -> seeds[(k-1)*LANES+lane] = getfield(fork, k), (1, 2, 3, 4))
        end
    end
    for i in in_blocks+1:cld(bytes, 8)
        store(i, next_word!(rng))
    end
end

# Each word gives as many elements as it has room for, from its low end.
function rand!(rng::AnyXoshiro, a::Array{T}, ::SamplerType{T}) where {T<:Union{WordInteger,Float32,Float64}}
    share = 8 ÷ sizeof(T)
    fill_words(state_of(rng), sizeof(T) * length(a)) do i, word
        for k in 1:share
            index = (i - 1) * share + k
            (k == 1 || index <= length(a)) && @inbounds a[index] = from_top_bits(T, word << (64 - 8k * sizeof(T)))
        end
    end
    return a
end
