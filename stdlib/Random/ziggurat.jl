# Normal and exponential draws, by Marsaglia and Tsang's ziggurat: 256 layers of equal area that cover the density.

export randn!, randexp, randexp!

# Layer 1 is the base, which holds the tail, and layers 2 to 256 run from the top down.
struct Ziggurat
    scales::Vector{Float64}      # from a random integer to a point within the layer
    limits::Vector{Int}          # the integers below this give points that are certainly under the curve
    heights::Vector{Float64}
end

# The density is exp(-decay(x)), and `edge_at` is the inverse of `decay`. Errors grow from layer to layer, so the edges
# are found in twice the precision, which leaves each one correctly rounded.
function Ziggurat(decay, edge_at, tail_start::Twice64, base_width::Twice64, integers::Float64)
    edges = fill(Float64(base_width), 256)
    edge, height = tail_start, Twice64(1.0)
    for layer in 256:-1:2
        edges[layer] = Float64(edge)
        height += base_width / edge
        layer > 2 && (edge = edge_at(decay(tail_start) - twice_log(height)))
    end
    inner = layer -> layer == 1 ? edges[256] : layer == 2 ? 0.0 : edges[layer-1]
    return Ziggurat(
        [edge / integers for edge in edges],
        [trunc(Int, inner(layer) / edges[layer] * integers) for layer in 1:256],
        [layer == 1 ? 1.0 : exp(-decay(edges[layer])) for layer in 1:256],
    )
end

# Only these starts of the tail make the top layer end at the peak.
const NORMAL_TAIL = Twice64(3.654152885361009, 6.68145742998178e-19)
const EXPONENTIAL_TAIL = Twice64(7.69711747013105, -3.6248703662396074e-16)

# The base layer is as wide as it takes to have the area of the tail too.
const NORMAL_BASE_WIDTH = Twice64(3.910757959524916, 1.0938263084516273e-16)

normal_decay(x) = x * x * 0.5
normal_edge(decay) = twice_sqrt(decay * 2.0)

const NORMAL = Ziggurat(normal_decay, normal_edge, NORMAL_TAIL, NORMAL_BASE_WIDTH, 0x1p51)
const EXPONENTIAL = Ziggurat(identity, identity, EXPONENTIAL_TAIL, EXPONENTIAL_TAIL + 1.0, 0x1p52)

function is_under_curve(rng, ziggurat::Ziggurat, layer::Int, density::Float64)
    top, bottom = ziggurat.heights[layer-1], ziggurat.heights[layer]
    return (top - bottom) * rand(rng) + bottom < density
end

@inline function normal_from(rng::AbstractRNG, bits::UInt64)
    size = cast(Int, bits >> 1)
    layer = size & 255 + 1
    x = ifelse(isodd(bits), -size, size) * @inbounds NORMAL.scales[layer]
    return size < @inbounds(NORMAL.limits[layer]) ? x : normal_near_edge(rng, layer, size, x)
end

@noinline function normal_near_edge(rng::AbstractRNG, layer::Int, size::Int, x::Float64)
    layer > 1 && return is_under_curve(rng, NORMAL, layer, exp(-normal_decay(x))) ? x : randn(rng)
    while true
        beyond = -inv(NORMAL_TAIL.hi) * log1p(-rand(rng))
        -2log1p(-rand(rng)) > beyond * beyond && return (isodd(size >> 8) ? -1 : 1) * (NORMAL_TAIL.hi + beyond)
    end
end

@inline function exponential_from(rng::AbstractRNG, bits::UInt64)
    size = cast(Int, bits)
    layer = size & 255 + 1
    x = size * @inbounds EXPONENTIAL.scales[layer]
    return size < @inbounds(EXPONENTIAL.limits[layer]) ? x : exponential_near_edge(rng, layer, x)
end

@noinline function exponential_near_edge(rng::AbstractRNG, layer::Int, x::Float64)
    layer == 1 && return EXPONENTIAL_TAIL.hi - log1p(-rand(rng))
    return is_under_curve(rng, EXPONENTIAL, layer, exp(-x)) ? x : randexp(rng)
end

@inline randn(rng::AbstractRNG=default_rng()) = normal_from(rng, random_52_bits(rng))
@inline randexp(rng::AbstractRNG=default_rng()) = exponential_from(rng, random_52_bits(rng))
randn(rng::AbstractRNG, ::Type{T}) where {T<:AbstractFloat} = T(randn(rng))
randexp(rng::AbstractRNG, ::Type{T}) where {T<:AbstractFloat} = T(randexp(rng))
randn(rng::AbstractRNG, ::Type{Complex{T}}) where {T} = Complex{T}(sqrt(0.5) * randn(rng, T), sqrt(0.5) * randn(rng, T))

function fill_draws!(draw, from_bits, rng::AbstractRNG, a::AbstractArray{T}) where {T}
    if rng isa AnyXoshiro && a isa Array{Float64} && length(a) >= 7
        fill_words((i, word) -> @inbounds(a[i] = bitcast(Float64, word >> 12)), state_of(rng), 8length(a))
        return map!(x -> from_bits(rng, bitcast(UInt64, x)), a, a)
    end
    for i in eachindex(a)
        @inbounds a[i] = draw(rng, T)
    end
    return a
end

randn!(rng::AbstractRNG, a::AbstractArray) = fill_draws!(randn, normal_from, rng, a)
randexp!(rng::AbstractRNG, a::AbstractArray) = fill_draws!(randexp, exponential_from, rng, a)
randn!(a::AbstractArray) = randn!(default_rng(), a)
randexp!(a::AbstractArray) = randexp!(default_rng(), a)

const Extent = Union{Integer,Dims}

randn(rng::AbstractRNG, ::Type{T}, n::Extent, dims::Integer...) where {T} = randn!(rng, Array{T}(undef, n, dims...))
randn(rng::AbstractRNG, n::Extent, dims::Integer...) = randn(rng, Float64, n, dims...)
randn(first::Union{Type,Extent}, dims::Extent...) = randn(default_rng(), first, dims...)
randexp(rng::AbstractRNG, ::Type{T}, n::Extent, dims::Integer...) where {T} = randexp!(rng, Array{T}(undef, n, dims...))
randexp(rng::AbstractRNG, n::Extent, dims::Integer...) = randexp(rng, Float64, n, dims...)
randexp(first::Union{Type,Extent}, dims::Extent...) = randexp(default_rng(), first, dims...)
