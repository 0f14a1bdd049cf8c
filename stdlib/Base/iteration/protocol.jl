# The iteration protocol, and what follows from it for any iterator.

export iterate, eltype, length, isempty, first, last, foreach, in, ∈

abstract type IteratorSize end
struct SizeUnknown <: IteratorSize end
struct HasLength <: IteratorSize end
struct HasShape{N} <: IteratorSize end
struct IsInfinite <: IteratorSize end

IteratorSize(x) = IteratorSize(typeof(x))
IteratorSize(::Type) = HasLength()
IteratorSize(::Tuple) = HasLength()
IteratorSize(::Type{<:Number}) = HasShape{0}()
IteratorSize(::Type{<:AbstractArray{<:Any,N}}) where {N} = HasShape{N}()

abstract type IteratorEltype end
struct EltypeUnknown <: IteratorEltype end
struct HasEltype <: IteratorEltype end

IteratorEltype(x) = IteratorEltype(typeof(x))
IteratorEltype(::Type) = HasEltype()
IteratorEltype(::Tuple) = HasEltype()

eltype(::Type) = Any
eltype(x) = eltype(typeof(x))

isempty(itr) = iterate(itr) === nothing

function first(itr)
    next = iterate(itr)
    next === nothing && throw_invalid("collection must be non-empty")
    return next[1]
end

last(a) = a[end]

function foreach(f, itr)
    for x in itr
        f(x)
    end
end

const ∈ = in

function in(x, itr)
    for y in itr
        y == x && return true
    end
    return false
end

# `a, b = itr` takes the values one by one through this.
@inline function indexed_iterate(itr, i::Int, state...)
    next = iterate(itr, state...)
    next === nothing && throw_bounds_error(itr, i)
    return next
end
