# `rand` and `rand!`. What is to be drawn from is first wrapped in a sampler, on which a user's own methods dispatch.

export rand!, bitrand

abstract type Sampler{E} end

struct SamplerType{T} <: Sampler{T} end

struct SamplerTrivial{T,E} <: Sampler{E}
    self::T
end
SamplerTrivial(x::T) where {T} = SamplerTrivial{T,gentype(T)}(x)

# `data` is whatever is worth computing once for many draws.
struct SamplerSimple{T,S,E} <: Sampler{E}
    self::T
    data::S
end
SamplerSimple(x::T, data::S) where {T,S} = SamplerSimple{T,S,gentype(T)}(x, data)

Base.getindex(::SamplerType{T}) where {T} = T
Base.getindex(sampler::Union{SamplerTrivial,SamplerSimple}) = sampler.self
Base.eltype(::Type{<:Sampler{E}}) where {E} = E

gentype(::Type{T}) where {T} = eltype(T)
gentype(x) = gentype(typeof(x))

# Whether a sampler is for one draw or for many.
const Repetition = Union{Val{1},Val{Inf}}

Sampler(rng::AbstractRNG, x, repetition::Repetition=Val(Inf)) = Sampler(typeof(rng), x, repetition)
Sampler(RNG::Type{<:AbstractRNG}, x) = Sampler(RNG, x, Val(Inf))

function Sampler(::Type{<:AbstractRNG}, x, repetition::Repetition)
    x isa Sampler && return x
    x isa Type && return SamplerType{x}()
    is_listed = repetition !== Val(1) && x isa Union{AbstractSet,AbstractDict,AbstractString}
    return SamplerTrivial(is_listed ? collect(x) : x)
end

@inline function rand(rng::AbstractRNG, x)
    x isa Sampler && throw_method_error(rand, (rng, x), false, "")
    return rand(rng, Sampler(rng, x, Val(1)))
end

@inline rand(rng::AbstractRNG=default_rng()) = rand(rng, SamplerType{Float64}())
rand(rng::AbstractRNG, x, dims::Dims) = rand!(rng, Array{x isa Type ? x : gentype(x)}(undef, dims), x)
rand(rng::AbstractRNG, x, n::Integer, dims::Integer...) = rand(rng, x, map(Int, (n, dims...)))
rand(rng::AbstractRNG, n::Integer, dims::Integer...) = rand(rng, Float64, map(Int, (n, dims...)))
rand(rng::AbstractRNG, n::Integer, m::Integer, dims::Integer...) = rand(rng, Float64, map(Int, (n, m, dims...)))
rand(rng::AbstractRNG, n::Integer) = rand(rng, Float64, (Int(n),))

@inline function rand(x, arguments...)
    x isa AbstractRNG && throw_method_error(rand, (x, arguments...), false, "")
    return rand(default_rng(), x, arguments...)
end

rand!(a::AbstractArray, source...) = rand!(default_rng(), a, source...)
rand!(rng::AbstractRNG, a::AbstractArray, x=eltype(a)) = rand!(rng, a, Sampler(rng, x))

function rand!(rng::AbstractRNG, a::AbstractArray, sampler::Sampler)
    for i in eachindex(a)
        @inbounds a[i] = rand(rng, sampler)
    end
    return a
end

bitrand(rng::AbstractRNG, dims::Dims) = rand!(rng, falses(dims))
bitrand(rng::AbstractRNG, dims::Integer...) = bitrand(rng, map(Int, dims))
bitrand(dims::Union{Integer,Dims}...) = bitrand(default_rng(), dims...)

# Each word of the generator gives 64 elements, from its low end.
function rand!(rng::AbstractRNG, bits::BitArray, ::SamplerType{Bool})
    words = rand(rng, UInt64, cld(length(bits), 64))
    for i in 0:length(bits)-1
        bits[i+1] = isodd(words[i>>6+1] >> (i & 63))
    end
    return bits
end
