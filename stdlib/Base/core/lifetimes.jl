# Finalizers and weak references. Julia does not say when an unreachable object is collected. Here, one that has a
# finalizer or a weak reference stays until the program ends, and its finalizers run then.

export finalizer, finalize, WeakRef, WeakKeyDict

# By the address of the object, which each of its actions keeps alive.
const FINALIZERS = Dict{UInt32,Vector{Function}}()

function check_finalizable(x)
    ismutable(x) || error("objects of type ", typeof(x), " cannot be finalized because they are not mutable")
    return x
end

function finalizer(f, x)
    check_finalizable(x)
    isempty(FINALIZERS) && atexit(finalize_all)
    push!(get!(Vector{Function}, FINALIZERS, address_of(x)), () -> f(x))
    return x
end

finalize(x) = ismutable(x) ? run_finalizers(address_of(x)) : nothing
finalize_all() = foreach(run_finalizers, collect(keys(FINALIZERS)))

function run_finalizers(address::UInt32)
    for action in pop!(FINALIZERS, address, Function[])
        try
            action()
        catch e
            println(stderr, "error in running finalizer: ", sprint(showerror, e))
        end
    end
end

mutable struct WeakRef
    value::Any
end

WeakRef() = WeakRef(nothing)

referent(x) = x isa WeakRef ? x.value : x
==(a::WeakRef, b) = isequal(a.value, referent(b))
==(a, b::WeakRef) = isequal(a, b.value)
==(a::WeakRef, b::WeakRef) = isequal(a.value, b.value)
==(::WeakRef, ::Missing) = missing
==(::Missing, ::WeakRef) = missing
hash(r::WeakRef, h::UInt) = hash(r.value, h)

struct WeakKeyDict{K,V} <: AbstractDict{K,V}
    entries::Dict{K,V}
    WeakKeyDict{K,V}() where {K,V} = new{K,V}(Dict{K,V}())
end

WeakKeyDict{K,V}(entries) where {K,V} = add_entries!(WeakKeyDict{K,V}(), entries isa Pair ? (entries,) : entries)
WeakKeyDict{K,V}(first::Pair, second::Pair, rest::Pair...) where {K,V} = WeakKeyDict{K,V}((first, second, rest...))
WeakKeyDict(entries...) = (d = Dict(entries...); WeakKeyDict{keytype(d),valtype(d)}(d))

length(d::WeakKeyDict) = length(d.entries)
iterate(d::WeakKeyDict, state...) = iterate(d.entries, state...)
get(d::WeakKeyDict, key, default) = get(d.entries, key, default)
getkey(d::WeakKeyDict, key, default) = getkey(d.entries, key, default)
setindex!(d::WeakKeyDict, value, key) = (d.entries[check_finalizable(key)] = value; d)
pop!(d::WeakKeyDict, key, default...) = pop!(d.entries, key, default...)
delete!(d::WeakKeyDict, key) = (delete!(d.entries, key); d)
empty!(d::WeakKeyDict) = (empty!(d.entries); d)
empty(::WeakKeyDict, ::Type{K}, ::Type{V}) where {K,V} = WeakKeyDict{K,V}()
