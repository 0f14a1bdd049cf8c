# The caches behind `@memoize`. Each method's has types of its own, marked by `Tag`, so that inference keeps its
# arguments and results apart from every other's.

export memoize_cache

struct Key{Tag}
    arguments
end

struct Result{Tag}
    value
end

Base.hash(key::Key, h::UInt) = hash(key.arguments, h)
Base.isequal(a::Key, b::Key) = isequal(a.arguments, b.arguments)

new_cache(::Type{D}, ::Val{Tag}) where {D<:AbstractDict,Tag} = typename(D).wrapper{Key{Tag},Result{Tag}}()
new_cache(example::AbstractDict, tag::Val) = new_cache(typeof(example), tag)
new_cache(make::Function, tag::Val) = new_cache(make(), tag)

function recall(compute, cache::AbstractDict{Key{Tag}}, arguments::Tuple) where {Tag}
    key = Key{Tag}(arguments)
    known = get(cache, key, nothing)
    known === nothing || return known.value
    result = Result{Tag}(compute(arguments...))
    cache[key] = result
    return result.value
end

struct Registration
    owner
    cache
end

const REGISTRATIONS = Registration[]

# A local function makes a cache each time it is defined, and those are not kept.
function register(f, cache)
    type_property(typeof(f), :is_closure) || push!(REGISTRATIONS, Registration(f, cache))
    return f
end

# The caches of all the methods of `owner`.
struct Caches{F}
    owner::F
end

function memoize_cache(f)
    any(entry -> entry.owner === f, REGISTRATIONS) || error(f, " is not a memoized global function")
    return Caches(f)
end

Base.length(caches::Caches) = sum(entry -> entry.owner === caches.owner ? length(entry.cache) : 0, REGISTRATIONS)
Base.isempty(caches::Caches) = length(caches) == 0
Base.empty!(caches::Caches) = (foreach(entry -> entry.owner === caches.owner && empty!(entry.cache), REGISTRATIONS); caches)
