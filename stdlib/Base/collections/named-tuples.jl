# Named tuples. Their names are part of their type, and so must be known at compile time.

NamedTuple() = named_tuple((), ())
NamedTuple{names}(values::Tuple) where {names} = named_tuple(names, values)
NamedTuple{names,T}(values::Tuple) where {names,T<:Tuple} = new_struct(NamedTuple{names,T}, convert(T, values)...)
NamedTuple(entries) = merge(NamedTuple(), entries)
NamedTuple{names}(nt::NamedTuple) where {names} = named_tuple(names, map_fields(name -> getfield(nt, name), names))
NamedTuple{names,T}(nt::NamedTuple) where {names,T<:Tuple} = NamedTuple{names,T}(values(NamedTuple{names}(nt)))
NamedTuple{names}(itr) where {names} = NamedTuple{names}(NTuple{nfields(names),Any}(itr))
NamedTuple{names,T}(itr) where {names,T<:Tuple} = NamedTuple{names,T}(T(itr))
convert(::Type{NamedTuple{names,T}}, nt::NamedTuple{names}) where {names,T<:Tuple} = NamedTuple{names,T}(values(nt))
promote_rule(::Type{NamedTuple{names,T}}, ::Type{NamedTuple{names,S}}) where {names,T,S} =
    NamedTuple{names,typejoin(T, S)}

keys(::NamedTuple{names}) where {names} = names
values(nt::NamedTuple) = map_fields(identity, nt)
splat_values(nt::NamedTuple) = values(nt)
length(nt::NamedTuple) = nfields(nt)
isempty(nt::NamedTuple) = eq_int(nfields(nt), 0)
getindex(nt::NamedTuple, key::Symbol) = getfield(nt, key)
getindex(nt::NamedTuple, i::Integer) = getfield(nt, Int(i))
getindex(nt::NamedTuple, i::Int) = getfield(nt, i)
getindex(nt::NamedTuple, names::Tuple{Vararg{Symbol}}) = NamedTuple{names}(nt)
getindex(nt::NamedTuple, names::AbstractVector{Symbol}) = NamedTuple{Tuple(names)}(nt)
firstindex(::NamedTuple) = 1
lastindex(nt::NamedTuple) = nfields(nt)
first(nt::NamedTuple) = first(values(nt))
eltype(::Type{<:NamedTuple{<:Any,T}}) where {T} = eltype(T)
keytype(::Union{NamedTuple,Type{<:NamedTuple}}) = Symbol
valtype(nt::Union{NamedTuple,Type{<:NamedTuple}}) = eltype(nt)
empty(::NamedTuple) = NamedTuple()
get(default::Callable, nt::NamedTuple, key::Union{Int,Symbol}) = isdefined(nt, key) ? getfield(nt, key) : default()
haskey(nt::NamedTuple, key::Union{Int,Symbol}) = isdefined(nt, key)
get(nt::NamedTuple, key::Union{Int,Symbol}, default) = isdefined(nt, key) ? getfield(nt, key) : default
iterate(nt::NamedTuple, i::Int=1) = i <= nfields(nt) ? (getfield(nt, i), i + 1) : nothing
indexed_iterate(nt::NamedTuple, i::Int, state=1) = (getfield(nt, i), i + 1)
map(f, nt::NamedTuple) = named_tuple(keys(nt), map_fields(f, nt))
foreach(f, nt::NamedTuple) = foreach(f, values(nt))
reverse(nt::NamedTuple) = named_tuple(reverse(keys(nt)), reverse(values(nt)))
tail(nt::NamedTuple) = named_tuple(tail(keys(nt)), tail(values(nt)))
front(nt::NamedTuple) = named_tuple(front(keys(nt)), front(values(nt)))
rest(nt::NamedTuple, i::Int=1) = named_tuple(rest(keys(nt), i), rest(values(nt), i))
filter(keep, nt::NamedTuple) = nt[filter(name -> keep(getfield(nt, name)), keys(nt))]
setindex(nt::NamedTuple, value, name::Symbol) = merge(nt, keyword_pair(name, value))
structdiff(a::NamedTuple, ::Union{NamedTuple{names},Type{NamedTuple{names}}}) where {names} = drop_fields(a, names)

function map(f, nt::NamedTuple, other::NamedTuple, others::NamedTuple...)
    all_true(map(one -> keys(one) === keys(nt), (other, others...))) || throw_invalid("Named tuple names do not match.")
    return named_tuple(keys(nt), map(f, values(nt), values(other), map(values, others)...))
end

isequal(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && isequal(values(a), values(b))
isless(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = isless(values(a), values(b))
<(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = values(a) < values(b)
==(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && values(a) == values(b)

# The names stay constants, because `merge_fields` and `drop_fields` work at compile time.
merge(a::NamedTuple, b::NamedTuple) = merge_fields(a, b)
merge(a::NamedTuple, pairs::Tuple) =
    fold_tuple((merged, (name, value)) -> merge(merged, keyword_pair(name, value)), a, pairs)
merge(a::NamedTuple) = a
merge(a::NamedTuple, b::NamedTuple, c::NamedTuple, others::NamedTuple...) = fold_tuple(merge, a, (b, c, others...))
merge(a::NamedTuple, b::Iterators.Zip{<:Tuple{Tuple,Tuple}}) = merge(a, map(Pair, b.is...))
merge(::NamedTuple, entries) =
    unsupported("a named tuple or keywords whose names are known only at run time are not supported by jlwasm")
keyword_pair(name::Symbol, value) = named_tuple((name,), (value,))
