# Named tuples, and keyword arguments, which travel as one.

export merge, keys, values, pairs, haskey, get

NamedTuple() = named_tuple((), ())
NamedTuple{names}(values::Tuple) where {names} = named_tuple(names, values)
NamedTuple{names,T}(values::Tuple) where {names,T<:Tuple} = new_struct(NamedTuple{names,T}, values...)

keys(::NamedTuple{names}) where {names} = names
values(nt::NamedTuple) = map_fields(identity, nt)
splat_values(nt::NamedTuple) = values(nt)
length(nt::NamedTuple) = nfields(nt)
isempty(nt::NamedTuple) = eq_int(nfields(nt), 0)
getindex(nt::NamedTuple, key::Union{Int,Symbol}) = getfield(nt, key)
haskey(nt::NamedTuple, key::Union{Int,Symbol}) = isdefined(nt, key)
get(nt::NamedTuple, key::Union{Int,Symbol}, default) = isdefined(nt, key) ? getfield(nt, key) : default
iterate(nt::NamedTuple, i::Int=1) = i <= nfields(nt) ? (getfield(nt, i), i + 1) : nothing
indexed_iterate(nt::NamedTuple, i::Int, state=1) = (getfield(nt, i), i + 1)
map(f, nt::NamedTuple) = named_tuple(keys(nt), map_fields(f, nt))
==(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && values(a) == values(b)

# The names stay constants, because `merge_fields` and `drop_fields` work at compile time.
merge(a::NamedTuple, b::NamedTuple) = merge_fields(a, b)
merge(a::NamedTuple, pairs::Tuple) = fold_tuple((merged, (name, value)) -> merge(merged, keyword_pair(name, value)), a, pairs)
keyword_pair(name::Symbol, value) = named_tuple((name,), (value,))

abstract type AbstractDict{K,V} end

# The `keywords` of `f(; keywords...)`.
struct Pairs{K,V,I,A} <: AbstractDict{K,V}
    data::A
    itr::I
end

pairs(nt::NamedTuple) = Pairs{Symbol,eltype(values(nt)),Nothing,typeof(nt)}(nt, nothing)
other_keywords(given::NamedTuple, taken::Tuple) = pairs(drop_fields(given, taken))

const KeywordPairs{V,A<:NamedTuple} = Pairs{Symbol,V,Nothing,A}

merge(a::NamedTuple, b::KeywordPairs) = merge_fields(a, getfield(b, :data))
values(p::KeywordPairs) = p.data
keys(p::KeywordPairs) = keys(p.data)
length(p::KeywordPairs) = nfields(p.data)
haskey(p::KeywordPairs, key::Symbol) = haskey(p.data, key)
get(p::KeywordPairs, key::Symbol, default) = get(p.data, key, default)
getindex(p::KeywordPairs, key::Symbol) = p.data[key]
iterate(p::KeywordPairs{V}, i::Int=1) where {V} = i <= length(p) ? (Pair{Symbol,V}(keys(p)[i], p.data[i]), i + 1) : nothing
