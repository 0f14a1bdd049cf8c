# Pairs, and the view of an indexed collection as a dictionary.

export Pair, =>, pairs

struct Pair{A,B}
    first::A
    second::B
end
const (=>) = Pair

iterate(p::Pair, i=1) = i > 2 ? nothing : (getfield(p, i), i + 1)
indexed_iterate(p::Pair, i::Int, state=1) = (getfield(p, i), add_int(i, 1))
getindex(p::Pair, i::Int) = getfield(p, i)
getindex(p::Pair, i::Real) = getfield(p, convert(Int, i))
length(::Pair) = 2
firstindex(::Pair) = 1
lastindex(::Pair) = 2
first(p::Pair) = p.first
last(p::Pair) = p.second
reverse(p::Pair{A,B}) where {A,B} = Pair{B,A}(p.second, p.first)
eltype(::Type{Pair{A,B}}) where {A,B} = Union{A,B}

==(p::Pair, q::Pair) = (p.first == q.first) & (p.second == q.second)
isequal(p::Pair, q::Pair) = isequal(p.first, q.first) && isequal(p.second, q.second)
isless(p::Pair, q::Pair) = isequal(p.first, q.first) ? isless(p.second, q.second) : isless(p.first, q.first)

convert(::Type{Pair{A,B}}, p::Pair) where {A,B} = Pair{A,B}(p.first, p.second)
promote_rule(::Type{Pair{A,B}}, ::Type{Pair{C,D}}) where {A,B,C,D} = Pair{promote_type(A, C),promote_type(B, D)}

# `itr` holds the keys. For a named tuple, such as the `keywords` of `f(; keywords...)`, it is `nothing`.
struct Pairs{K,V,I,A} <: AbstractDict{K,V}
    data::A
    itr::I
end
Pairs(data, itr) = Pairs{eltype(itr),eltype(data),typeof(itr),typeof(data)}(data, itr)

const KeywordPairs{V,A<:NamedTuple} = Pairs{Symbol,V,Nothing,A}

pairs(collection) = Generator(=>, keys(collection), values(collection))
pairs(d::AbstractDict) = d
pairs(a::Union{AbstractArray,Tuple}) = Pairs(a, keys(a))
pairs(style::IndexStyle, a::AbstractArray) = Pairs(a, keys(style, a))
pairs(nt::NamedTuple) = Pairs{Symbol,eltype(values(nt)),Nothing,typeof(nt)}(nt, nothing)
keyword_pairs_type(::Type{T}) where {T<:NamedTuple} = Pairs{Symbol,eltype(T),Nothing,T}
other_keywords(given::NamedTuple, taken::Tuple) = pairs(drop_fields(given, taken))

values(p::Pairs) = getfield(p, :data)
keys(p::Pairs) = p.itr === nothing ? keys(p.data) : p.itr
length(p::Pairs) = length(keys(p))
size(p::Pairs) = size(keys(p))
axes(p::Pairs) = axes(keys(p))
IteratorSize(::Type{<:Pairs{<:Any,<:Any,I}}) where {I} = IteratorSize(I)
haskey(p::Pairs, key) = p.itr === nothing ? key isa Symbol && haskey(p.data, key) : key in p.itr
get(p::Pairs, key, default) = haskey(p, key) ? p.data[key] : default
getindex(p::Pairs, key) = p.data[key]
setindex!(p::Pairs, value, key) = (p.data[key] = value; p)
merge(a::NamedTuple, b::KeywordPairs) = merge_fields(a, getfield(b, :data))

@inline function iterate(p::Pairs{K,V}, state...) where {K,V}
    next = iterate(keys(p), state...)
    return next === nothing ? nothing : (Pair{K,V}(next[1], p.data[next[1]]), next[2])
end
