# Random permutations, subsequences and strings.

export shuffle, shuffle!, randperm, randperm!, randcycle, randcycle!, randsubseq, randsubseq!, randstring

# An index in 1:count, by rejection from the bits that it takes to count `reach` things, and at least two.
@inline function random_index(rng::AbstractRNG, count::Int, reach::Int=count)
    mask = typemax(Int) >> (leading_zeros(reach - 1) - 1) | 3
    while true
        offset = cast(Int, random_52_bits(rng)) & mask
        offset < count && return offset + 1
    end
end

function shuffle!(rng::AbstractRNG, a::AbstractArray)
    @inbounds for i in 2:length(a)
        j = random_index(rng, i)
        a[i], a[j] = a[j], a[i]
    end
    return a
end

shuffle(rng::AbstractRNG, a::AbstractArray) = shuffle!(rng, copymutable(a))
shuffle(rng::AbstractRNG, t::Tuple) = (shuffled = shuffle!(rng, collect(t)); ntuple(i -> shuffled[i], length(t)))

# Sattolo's variant, in which no element may stay in its place, gives a single cycle.
function fill_permutation!(rng::AbstractRNG, a::AbstractArray, is_cycle::Bool)
    isempty(a) || (a[1] = 1)
    @inbounds for i in 2:length(a)
        j = random_index(rng, is_cycle ? i - 1 : i, i)
        i == j || (a[i] = a[j])
        a[j] = i
    end
    return a
end

randperm!(rng::AbstractRNG, a::AbstractArray{<:Integer}) = fill_permutation!(rng, a, false)
randcycle!(rng::AbstractRNG, a::AbstractArray{<:Integer}) = fill_permutation!(rng, a, true)
randperm(rng::AbstractRNG, n::Integer) = randperm!(rng, Vector{typeof(n)}(undef, n))
randcycle(rng::AbstractRNG, n::Integer) = randcycle!(rng, Vector{typeof(n)}(undef, n))

function randsubseq!(rng::AbstractRNG, chosen::AbstractArray, a::AbstractArray, p::Real)
    0 <= p <= 1 || throw(ArgumentError("probability $p not in [0,1]"))
    empty!(chosen)
    p == 1 && return append!(chosen, a)
    if p > 0.15
        foreach(x -> rand(rng) <= p && push!(chosen, x), a)
    elseif p > 0
        # The gaps between chosen elements are geometric, so a sparse choice can leap over them.
        mean_gap, i = -1 / log1p(-p), 0
        while (gap = randexp(rng) * mean_gap) < length(a) - i
            push!(chosen, a[i+=max(ceil(Int, gap), 1)])
        end
    end
    return chosen
end

randsubseq(rng::AbstractRNG, a::AbstractArray, p::Real) = randsubseq!(rng, eltype(a)[], a, p)

const ALPHANUMERICS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

randstring(rng::AbstractRNG, characters, n::Integer=8) = String(rand(rng, characters, n))
randstring(rng::AbstractRNG, n::Integer=8) = randstring(rng, codeunits(ALPHANUMERICS), n)
randstring(n::Integer=8) = randstring(default_rng(), n)
randstring(characters::Collection, n::Integer=8) = randstring(default_rng(), characters, n)

shuffle!(a::AbstractArray) = shuffle!(default_rng(), a)
shuffle(a) = shuffle(default_rng(), a)
randperm!(a::AbstractArray) = randperm!(default_rng(), a)
randperm(n::Integer) = randperm(default_rng(), n)
randcycle!(a::AbstractArray) = randcycle!(default_rng(), a)
randcycle(n::Integer) = randcycle(default_rng(), n)
randsubseq!(chosen::AbstractArray, a::AbstractArray, p::Real) = randsubseq!(default_rng(), chosen, a, p)
randsubseq(a::AbstractArray, p::Real) = randsubseq(default_rng(), a, p)
