# Sets as the keys of a hash table.

export Set, IdSet

struct Set{T} <: AbstractSet{T}
    dict::Dict{T,Nothing}
    global set_of_keys(dict::Dict{T,Nothing}) where {T} = new{T}(dict)
end

struct IdSet{T} <: AbstractSet{T}
    dict::IdDict{T,Nothing}
    global set_of_keys(dict::IdDict{T,Nothing}) where {T} = new{T}(dict)
end

const HashSet{T} = Union{Set{T},IdSet{T}}

Set{T}() where {T} = set_of_keys(Dict{T,Nothing}())
IdSet{T}() where {T} = set_of_keys(IdDict{T,Nothing}())
Set{T}(itr) where {T} = itr isa Set{T} ? copy(itr) : union!(Set{T}(), itr)
IdSet{T}(itr) where {T} = union!(IdSet{T}(), itr)
Set() = Set{Any}()
IdSet() = IdSet{Any}()
IdSet(itr) = IdSet{eltype(itr)}(itr)

function Set(itr)
    IteratorEltype(itr) isa HasEltype && return Set{eltype(itr)}(itr)
    T = result_type(() -> any_element(itr))
    return isconcretetype(T) ? Set{T}(itr) : Set(collect(itr))
end

length(s::HashSet) = length(s.dict)
in(x, s::HashSet) = haskey(s.dict, x)
@inline iterate(s::HashSet, state...) = iterate(keys(s.dict), state...)
push!(s::HashSet, x) = (s.dict[x] = nothing; s)
delete!(s::HashSet, x) = (delete!(s.dict, x); s)
empty!(s::HashSet) = (empty!(s.dict); s)
filter!(keep, s::HashSet) = (filter!(entry -> keep(entry.first), s.dict); s)
sizehint!(s::HashSet, n::Integer; shrink::Bool=true) = (sizehint!(s.dict, n; shrink); s)
rehash!(s::HashSet) = (rehash!(s.dict); s)
copy(s::HashSet) = set_of_keys(copy(s.dict))
copymutable(s::HashSet) = copy(s)
emptymutable(::IdSet, ::Type{T}) where {T} = IdSet{T}()
empty(::IdSet, ::Type{T}) where {T} = IdSet{T}()

pop!(s::HashSet) = isempty(s) ? throw_invalid("set must be non-empty") : pop!(s.dict).first
pop!(s::HashSet, x) = x in s ? pop!(s, x, x) : throw_key_error(x)

function pop!(s::HashSet, x, default)
    i = find_slot(s.dict, x)
    i < 0 && return default
    member = slot_at(s.dict.keys, i)
    remove_entry!(s.dict, i)
    return member
end

# Whether `x` was in the set, which holds it afterwards.
function in!(x, s::HashSet)
    key = stored_key(s.dict, x)
    code = key_code(s.dict, key)
    find_slot(s.dict, key, code) >= 0 && return true
    add_entry!(s.dict, key, nothing, code)
    return false
end
