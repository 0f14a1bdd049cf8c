# The iteration protocol, and what follows from it for any iterator.

export iterate, eltype, length, isempty, first, last, foreach, only, in, ∈, ∉, ∋, ∌, Iterators, zip, enumerate

const zip = Iterators.zip
const enumerate = Iterators.enumerate
const product = Iterators.product
const Filter = Iterators.Filter
const Flatten = Iterators.Flatten

abstract type IteratorSize end
struct SizeUnknown <: IteratorSize end
struct HasLength <: IteratorSize end
struct HasShape{N} <: IteratorSize end
struct IsInfinite <: IteratorSize end

IteratorSize(x) = IteratorSize(typeof(x))
IteratorSize(::Type) = HasLength()
IteratorSize(::Type{Any}) = SizeUnknown()
IteratorSize(::Tuple) = HasLength()
IteratorSize(::Type{<:Number}) = HasShape{0}()
IteratorSize(::Type{<:AbstractArray{<:Any,N}}) where {N} = HasShape{N}()

haslength(itr) = IteratorSize(itr) isa Union{HasLength,HasShape}

abstract type IteratorEltype end
struct EltypeUnknown <: IteratorEltype end
struct HasEltype <: IteratorEltype end

IteratorEltype(x) = IteratorEltype(typeof(x))
IteratorEltype(::Type) = HasEltype()
IteratorEltype(::Type{Any}) = EltypeUnknown()
IteratorEltype(::Tuple) = HasEltype()

eltype(::Type) = Any
eltype(x) = eltype(typeof(x))

# A stateful iterator answers with a Bool, so that asking does not use up an element.
isdone(itr, state...) = missing

isempty(itr) = (done = isdone(itr)) isa Bool ? done : iterate(itr) === nothing

function first(itr)
    next = iterate(itr)
    next === nothing && throw_invalid("collection must be non-empty")
    return next[1]
end

# Stands for every element in a question to `result_type`. `first` would not do, since a tuple's first has its own type.
function any_element(itr)
    for x in itr
        boundscheck() && return x
    end
    throw_invalid("collection must be non-empty")
end

last(a) = a[end]

taken_count(n::Integer) = n < 0 ? throw_invalid("Number of elements must be non-negative") : Int(n)

first(itr, n::Integer) = collect(Iterators.take(itr, n))
last(itr, n::Integer) = reverse!(collect(Iterators.take(Iterators.reverse(itr), n)))
first(v::AbstractVector, n::Integer) = v[begin:begin+min(taken_count(n), length(v))-1]
last(v::AbstractVector, n::Integer) = v[end-min(taken_count(n), length(v))+1:end]

function only(itr)
    next = iterate(itr)
    next === nothing && throw_invalid("Collection is empty, must contain exactly 1 element")
    iterate(itr, next[2]) === nothing || throw_invalid("Collection has multiple elements, must contain exactly 1 element")
    return next[1]
end

function foreach(f, itr)
    for x in itr
        f(x)
    end
end

foreach(f, itr, other, others...) = foreach(args -> f(args...), zip(itr, other, others...))

const ∈ = in

in(x, itr) = any(y -> y == x, itr)
∉(x, itr) = !(x in itr)
∋(itr, x) = x in itr
∌(itr, x) = !(x in itr)

in(itr) = Fix2(in, itr)
∉(itr) = Fix2(∉, itr)
∋(x) = Fix2(∋, x)
∌(x) = Fix2(∌, x)

# `a, b = itr` takes the values one by one through this.
@inline function indexed_iterate(itr, i::Int, state...)
    next = iterate(itr, state...)
    next === nothing && throw_bounds_error(itr, i)
    return next
end

# `a, b... = itr` gives `b` this, and `a, b..., c = itr` gives `b` and `(c,)` the two results of `split_rest`.
rest(itr, state...) = Iterators.rest(itr, state...)
rest(a::AbstractArray, state...) = collect(eltype(a), Iterators.rest(a, state...))

function split_rest(itr, n::Int, state...)
    IteratorSize(itr) isa IsInfinite && throw_invalid("Cannot split an infinite iterator in the middle.")
    values = rest(itr, state...)
    return split_last(values isa Union{Tuple,AbstractVector,AbstractString} ? values : collect(values), n)
end

function split_last(values, n::Int)
    count = length(values) - n
    count >= 0 || throw_invalid("The iterator only contains $(length(values)) elements, but at least $n were requested.")
    values isa Tuple && return (ntuple(i -> values[i], count), drop_elements(values, count))
    return (first(values, count), last(values, n))
end
