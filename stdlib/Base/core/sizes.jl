# How much memory a value and all that it leads to would take in Julia.

summarysize(x) = reachable_size(x, Set{UInt32}())

is_first_visit(x, seen) = !in!(address_of(x), seen)

reachable_size(::Union{Symbol,Type,Module}, seen) = 0
reachable_size(s::String, seen) = is_first_visit(s, seen) ? 8 + sizeof(s) : 0

function reachable_size(x, seen)
    isbits(x) && return sizeof(x)
    ismutable(x) && !is_first_visit(x, seen) && return 0
    T = typeof(x)
    parts = unrolled(i -> isdefined(x, i) ? size_beyond_slot(getfield(x, i), fieldtype(T, i), seen) : 0, nfields(x))
    return sizeof(T) + sum(parts; init=0)
end

# An array is a header with its dimensions, and a `Memory` that has a header of its own.
function reachable_size(a::Array{T,N}, seen) where {T,N}
    is_first_visit(a, seen) || return 0
    own = 32 + 8N + sizeof(a) + (isbitsunion(T) ? length(a) : 0)
    return allocatedinline(T) ? own : own + sum(i -> isassigned(a, i) ? size_beyond_slot(a[i], T, seen) : 0, eachindex(a); init=0)
end

function reachable_size(d::HashTable{K,V}, seen) where {K,V}
    is_first_visit(d, seen) || return 0
    own = 112 + slot_count(d) * (1 + stored_size(K) + stored_size(V))
    return own + sum(((key, value),) -> size_beyond_slot(key, K, seen) + size_beyond_slot(value, V, seen), d; init=0)
end

# What a value adds to a field or element of type T, which holds either the value itself or its address.
function size_beyond_slot(x, T, seen)
    allocatedinline(T) && return 0
    return reachable_size(x, seen) - (isconcretetype(T) && !ismutabletype(T) && !(T <: Type) ? sizeof(T) : 0)
end
