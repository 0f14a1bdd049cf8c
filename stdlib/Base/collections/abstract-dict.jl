# What an AbstractDict gets from `iterate`, `length`, `get`, `setindex!` and `delete!`.

export AbstractDict, keys, values, haskey, get, keytype, valtype, empty, merge, merge!, mergewith, mergewith!

abstract type AbstractDict{K,V} end

struct KeySet{K,T<:AbstractDict{K}} <: AbstractSet{K}
    dict::T
end

struct ValueIterator{T<:AbstractDict}
    dict::T
end

const DictView{T} = Union{KeySet{<:Any,T},ValueIterator{T}}

# What a lookup gives for an absent key. No dictionary holds it.
struct AbsentKey end

keys(d::AbstractDict) = KeySet(d)
values(d::AbstractDict) = ValueIterator(d)
values(itr) = itr
eachindex(d::AbstractDict) = keys(d)
length(view::Union{KeySet,ValueIterator}) = length(view.dict)
isempty(view::Union{KeySet,ValueIterator}) = isempty(view.dict)
eltype(::Type{ValueIterator{D}}) where {D} = valtype(D)
in(key, view::KeySet) = view.dict isa HashTable ? haskey(view.dict, key) : has_entry(view.dict, key)
copy(view::KeySet) = copymutable(view)

function iterate(view::Union{KeySet,ValueIterator}, state...)
    next = iterate(view.dict, state...)
    return next === nothing ? nothing : (next[1][view isa KeySet ? 1 : 2], next[2])
end

keytype(::Type{<:AbstractDict{K}}) where {K} = K
valtype(::Type{<:AbstractDict{<:Any,V}}) where {V} = V
keytype(d::AbstractDict) = keytype(typeof(d))
valtype(d::AbstractDict) = valtype(typeof(d))
eltype(::Type{<:AbstractDict{K,V}}) where {K,V} = @isdefined(K) && @isdefined(V) ? Pair{K,V} : Pair

isempty(d::AbstractDict) = length(d) == 0
has_entry(d::AbstractDict, key) = !(get(d, key, AbsentKey()) isa AbsentKey)
haskey(d::AbstractDict, key) = key in keys(d)

function getindex(d::AbstractDict, key)
    value = get(d, key, AbsentKey())
    return value isa AbsentKey ? throw_key_error(key) : value
end
getindex(d::AbstractDict, key1, key2, keys...) = d[(key1, key2, keys...)]
setindex!(d::AbstractDict, value, key1, key2, keys...) = setindex!(d, value, (key1, key2, keys...))

get(default::Callable, d::AbstractDict, key) = haskey(d, key) ? d[key] : default()
get!(d::AbstractDict, key, default) = get!(() -> default, d, key)
get!(default::Callable, d::AbstractDict, key) = haskey(d, key) ? d[key] : (d[key] = default())
push!(d::AbstractDict, entry::Pair) = (d[entry.first] = entry.second; d)

function in(entry::Pair, d::AbstractDict, is_equal=(==))
    value = get(d, entry.first, AbsentKey())
    return value isa AbsentKey ? false : is_equal(value, entry.second)
end

in(_, ::AbstractDict) = error(
    "AbstractDict collections only contain Pairs;\nEither look for e.g. A=>B instead, or use the `keys` or `values`\n" *
    "function if you are looking for a key or value respectively.")

empty(d::AbstractDict) = empty(d, keytype(d), valtype(d))
empty(d::AbstractDict, ::Type{V}) where {V} = empty(d, keytype(d), V)
empty(::AbstractDict, ::Type{K}, ::Type{V}) where {K,V} = Dict{K,V}()
copy(d::AbstractDict) = merge!(empty(d), d)
copy!(target::AbstractDict, source::AbstractDict) = target === source ? target : merge!(empty!(target), source)
sizehint!(d::AbstractDict, n; shrink::Bool=true) = d

function convert(::Type{T}, d::AbstractDict) where {T<:AbstractDict}
    d isa T && return d
    converted = T(d)
    length(converted) == length(d) || error("key collision during dictionary conversion")
    return converted
end

# A Dict of the entries of `d`, with room in its types for those of the others.
function promoted_dict(d::AbstractDict, others::Tuple)
    K = fold_tuple((T, other) -> promote_type(T, keytype(other)), keytype(d), others)
    V = fold_tuple((T, other) -> promote_type(T, valtype(other)), valtype(d), others)
    return Dict{K,V}(d)
end

merge(d::AbstractDict, others::AbstractDict...) = merge!(promoted_dict(d, others), others...)
mergewith(combine, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, promoted_dict(d, others), others...)
mergewith(combine) = (dicts...) -> mergewith(combine, dicts...)
mergewith!(combine) = (dicts...) -> mergewith!(combine, dicts...)
merge(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith(combine, d, others...)
merge!(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, d, others...)

function merge!(d::AbstractDict, others::AbstractDict...)
    foreach(others) do other
        d isa HashTable && sizehint!(d, length(d) + length(other); shrink=false)
        add_entries!(d, other)
    end
    return d
end

function mergewith!(combine, d::AbstractDict, others::AbstractDict...)
    foreach(others) do other
        for (key, value) in other
            d[key] = haskey(d, key) ? combine(d[key], value) : value
        end
    end
    return d
end

filter(keep, d::AbstractDict) = add_entries!(empty(d), Filter(keep, d))
filter!(keep, d::AbstractDict) = foldl(delete!, [entry.first for entry in d if !keep(entry)]; init=d)
map(f, ::AbstractDict) = error("map is not defined on dictionaries")

function map!(f, view::ValueIterator)
    for (key, value) in view.dict
        view.dict[key] = f(value)
    end
    return view
end

function compare_entries(is_equal, a::AbstractDict, b::AbstractDict)
    (a isa IdDict) == (b isa IdDict) && length(a) == length(b) || return false
    return all(entry -> in(entry, b, is_equal), a)
end
==(a::AbstractDict, b::AbstractDict) = compare_entries(==, a, b)
isequal(a::AbstractDict, b::AbstractDict) = compare_entries(isequal, a, b)

function hash(d::AbstractDict, h::UInt)
    code = 0x6d35bb51952d5539
    for (key, value) in d
        code = xor(code, hash(key, hash(value)))
    end
    return hash(code, h)
end

# A dictionary as a linked list. A new entry hides any older one with its key.
struct ImmutableDict{K,V} <: AbstractDict{K,V}
    parent::Union{Nothing,ImmutableDict{K,V}}
    key::K
    value::V
    ImmutableDict{K,V}() where {K,V} = new{K,V}(nothing)
    ImmutableDict{K,V}(parent::ImmutableDict, key, value) where {K,V} = new{K,V}(parent, key, value)
end
ImmutableDict{K,V}(key, value) where {K,V} = ImmutableDict{K,V}(ImmutableDict{K,V}(), key, value)
ImmutableDict(entry::Pair{K,V}, others::Pair...) where {K,V} = ImmutableDict(ImmutableDict{K,V}(), entry, others...)
ImmutableDict(d::ImmutableDict{K,V}, entries::Pair...) where {K,V} =
    fold_tuple((parent, entry) -> ImmutableDict{K,V}(parent, entry.first, entry.second), d, entries)

function iterate(d::ImmutableDict{K,V}, node=d) where {K,V}
    parent = node.parent
    return parent === nothing ? nothing : (Pair{K,V}(node.key, node.value), parent)
end

length(d::ImmutableDict) = count(_ -> true, d)
empty(::ImmutableDict, ::Type{K}, ::Type{V}) where {K,V} = ImmutableDict{K,V}()

function get(d::ImmutableDict, key, default)
    for entry in d
        isequal(entry.first, key) && return entry.second
    end
    return default
end
