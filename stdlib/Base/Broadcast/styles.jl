# Broadcast styles, through which the arguments decide what kind of container holds the result.

export BroadcastStyle

abstract type BroadcastStyle end
abstract type AbstractArrayStyle{N} <: BroadcastStyle end
struct Unknown <: BroadcastStyle end
struct Style{T} <: BroadcastStyle end
struct DefaultArrayStyle{N} <: AbstractArrayStyle{N} end
struct ArrayStyle{A<:AbstractArray} <: AbstractArrayStyle{Any} end
struct ArrayConflict <: AbstractArrayStyle{Any} end

const DefaultVectorStyle = DefaultArrayStyle{1}
const DefaultMatrixStyle = DefaultArrayStyle{2}

(::Type{<:DefaultArrayStyle})(::Val{N}) where {N} = DefaultArrayStyle{N}()
ArrayStyle{A}(::Val) where {A} = ArrayStyle{A}()

BroadcastStyle(::Type{<:Tuple}) = Style{Tuple}()
BroadcastStyle(::Type{T}) where {T} = DefaultArrayStyle{ndims(T)}()

style_rank(::AbstractArrayStyle{N}) where {N} = N

# A rule need only be given in one order: `result_style` tries both.
function BroadcastStyle(a::BroadcastStyle, b::BroadcastStyle)
    (b isa Unknown || typeof(a) === typeof(b)) && return a
    a isa Style{Tuple} && b isa DefaultArrayStyle{0} && return a
    a isa AbstractArrayStyle || return Unknown()
    b isa Style{Tuple} && return style_rank(a) === 0 ? Unknown() : a
    b isa DefaultArrayStyle && style_rank(a) === Any && return a
    b isa DefaultArrayStyle || b isa AbstractArrayStyle && nameof(typeof(a)) === nameof(typeof(b)) || return Unknown()
    return style_rank(a) === Any ? Unknown() : typeof(a)(Val(max(style_rank(a), style_rank(b))))
end

result_style(style::BroadcastStyle) = style
result_style(a::DefaultArrayStyle{M}, b::DefaultArrayStyle{N}) where {M,N} = M >= N ? a : b

function result_style(a::BroadcastStyle, b::BroadcastStyle)
    forward, backward = BroadcastStyle(a, b), BroadcastStyle(b, a)
    if forward isa Unknown
        return backward isa Unknown && a isa AbstractArrayStyle && b isa AbstractArrayStyle ? ArrayConflict() : backward
    end
    backward isa Unknown || typeof(forward) === typeof(backward) || error("conflicting broadcast rules defined")
    return forward
end

style_of(x) = BroadcastStyle(typeof(x))
style_of(::Union{Number,Scalar,Ref}) = DefaultArrayStyle{0}()
style_of(::Tuple) = Style{Tuple}()
style_of(tree::Broadcasted) = tree.style

common_style(args::Tuple) = fold_tuple((style, x) -> result_style(style, style_of(x)), DefaultArrayStyle{0}(), args)
combine_styles(args...) = common_style(args)
