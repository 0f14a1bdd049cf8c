# Iterators over several sources: side by side, in every combination, or one after another.

struct Enumerate{I}
    itr::I
end
enumerate(itr) = Enumerate(itr)

length(e::Enumerate) = length(e.itr)
size(e::Enumerate) = size(e.itr)
last(e::Enumerate) = (length(e.itr), last(e.itr))
eltype(::Type{Enumerate{I}}) where {I} = Tuple{Int,eltype(I)}
IteratorSize(::Type{Enumerate{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{Enumerate{I}}) where {I} = IteratorEltype(I)
isdone(e::Enumerate) = isdone(e.itr)
isdone(e::Enumerate, state) = isdone(e.itr, state[2])

@inline numbered(i::Int, next) = next === nothing ? nothing : ((i, next[1]), (i + 1, next[2]))
@inline iterate(e::Enumerate) = numbered(1, iterate(e.itr))
@inline iterate(e::Enumerate, state) = numbered(state[1], iterate(e.itr, state[2]))

struct Zip{Is<:Tuple}
    is::Is
end
zip(itrs...) = Zip(itrs)

eltype(::Type{Zip{Is}}) where {Is} = tuple_eltype(Is)
IteratorEltype(::Type{Zip{Is}}) where {Is} = tuple_eltype_trait(Is)
IteratorSize(::Type{Zip{Tuple{}}}) = IsInfinite()

function IteratorSize(::Type{Zip{Is}}) where {Is}
    extents = Base.map(IteratorSize, member_types(Is))
    return fold_tuple(zipped_size, extents[1], extents)
end

zipped_size(a, b) = a === b ? a : a isa SizeUnknown || b isa SizeUnknown ? SizeUnknown() : HasLength()

function length(z::Zip)
    IteratorSize(z) isa IsInfinite && throw_invalid("iterator is of undefined length")
    return fold_tuple((n, itr) -> IteratorSize(itr) isa IsInfinite ? n : min(n, length(itr)), typemax(Int), z.is)
end

size(z::Zip) = fold_tuple((dims, itr) -> zipped_dims(dims, size(itr)), size(z.is[1]), z.is)
zipped_dims(a::Tuple{Any}, b::Tuple{Any}) = (min(a[1], b[1]),)
zipped_dims(a, b) = a == b ? a : throw(DimensionMismatch("the zipped arrays must have the same shape"))
last(z::Zip) = Base.map(itr -> first(drop(itr, length(z) - 1)), z.is)

@inline iterate(z::Zip) = iterate_all(z.is, Base.map(_ -> (), z.is))
@inline iterate(z::Zip, states) = iterate_all(z.is, Base.map(tuple, states))

# The next values and states of all the iterators, or `nothing` as soon as one ends. Each state comes in a tuple, which
# is empty at the start.
iterate_all(::Tuple{}, ::Tuple{}) = ((), ())

@inline function iterate_all(itrs::Tuple, states::Tuple)
    done = isdone(itrs[1], states[1]...)
    if done isa Bool
        # A stateful source goes last, so that it loses no element when another source has ended.
        done && return nothing
        others = iterate_all(tail(itrs), tail(states))
        return others === nothing ? nothing : joined_steps(iterate(itrs[1], states[1]...), others)
    end
    next = iterate(itrs[1], states[1]...)
    return next === nothing ? nothing : joined_steps(next, iterate_all(tail(itrs), tail(states)))
end

@inline joined_steps(next, others) =
    next === nothing || others === nothing ? nothing : ((next[1], others[1]...), (next[2], others[2]...))

function show(io::IO, z::Zip)
    print(io, "zip(")
    foreach(i -> (i > 1 && print(io, ", "); show(io, z.is[i])), 1:length(z.is))
    print(io, ")")
end

show(io::IO, e::Enumerate) = (print(io, "enumerate("); show(io, e.itr); print(io, ")"))

struct ProductIterator{Is<:Tuple}
    iterators::Is
end
product(itrs...) = ProductIterator(itrs)

eltype(::Type{ProductIterator{Is}}) where {Is} = tuple_eltype(Is)
IteratorEltype(::Type{ProductIterator{Is}}) where {Is} = tuple_eltype_trait(Is)
IteratorSize(::Type{ProductIterator{Is}}) where {Is} =
    fold_tuple((extent, I) -> product_size(extent, IteratorSize(I)), HasShape{0}(), member_types(Is))

product_size(a, b) = a isa IsInfinite || b isa IsInfinite ? IsInfinite() : SizeUnknown()
product_size(::HasShape{N}, ::HasLength) where {N} = HasShape{N + 1}()
product_size(::HasShape{N}, ::HasShape{M}) where {N,M} = HasShape{N + M}()

function factor_size(itr)
    haslength(itr) || throw_invalid("Cannot compute size for object of type $(typeof(itr))")
    return IteratorSize(itr) isa HasShape ? size(itr) : (length(itr),)
end

size(p::ProductIterator) = fold_tuple((dims, itr) -> (dims..., factor_size(itr)...), (), p.iterators)
length(p::ProductIterator) = fold_tuple(*, 1, size(p))
ndims(p::ProductIterator) = length(size(p))
last(p::ProductIterator) = Base.map(last, p.iterators)

@inline with_itself(current) = current === nothing ? nothing : (current[1], current)
@inline iterate(p::ProductIterator) = with_itself(iterate_all(p.iterators, Base.map(_ -> (), p.iterators)))
@inline iterate(p::ProductIterator, current) = with_itself(next_combination(p.iterators, current[1], current[2]))

# Steps like an odometer whose first wheel turns fastest.
next_combination(::Tuple{}, ::Tuple{}, ::Tuple{}) = nothing

@inline function next_combination(itrs::Tuple, values::Tuple, states::Tuple)
    next = iterate(itrs[1], states[1])
    next === nothing || return ((next[1], tail(values)...), (next[2], tail(states)...))
    others = next_combination(tail(itrs), tail(values), tail(states))
    return others === nothing ? nothing : joined_steps(iterate(itrs[1]), others)
end

struct Flatten{I}
    it::I
end
flatten(itr) = Flatten(itr)
flatmap(f, itrs...) = flatten(map(f, itrs...))

eltype(::Type{Flatten{I}}) where {I} = eltype(eltype(I))
eltype(::Type{Flatten{I}}) where {I<:Tuple} = fold_tuple(promote_typejoin, Bottom, Base.map(eltype, member_types(I)))
IteratorEltype(::Type{Flatten{I}}) where {I} =
    IteratorEltype(I) isa HasEltype && isconcretetype(eltype(I)) ? IteratorEltype(eltype(I)) : EltypeUnknown()
IteratorEltype(::Type{Flatten{I}}) where {I<:Tuple} = tuple_eltype_trait(I)

has_fixed_length(T) = T <: Number || (T <: Tuple && isconcretetype(T))
IteratorSize(::Type{Flatten{I}}) where {I} =
    IteratorSize(I) isa Union{HasLength,HasShape} && has_fixed_length(eltype(I)) ? HasLength() : SizeUnknown()

function length(f::Flatten)
    haslength(f) || throw_invalid("Iterates of the argument to Flatten are not known to have constant length")
    return isempty(f.it) ? 0 : length(f.it) * length(first(f.it))
end

last(f::Flatten) = last(last(f.it))

@inline iterate(f::Flatten) = enter_next_part(f.it, iterate(f.it))

@inline function iterate(f::Flatten, (outer_state, part, state))
    next = iterate(part, state)
    next === nothing && return enter_next_part(f.it, iterate(f.it, outer_state))
    return (next[1], (outer_state, part, next[2]))
end

@inline function enter_next_part(parts, outer)
    while outer !== nothing
        part, outer_state = outer
        next = iterate(part)
        next === nothing || return (next[1], (outer_state, part, next[2]))
        outer = iterate(parts, outer_state)
    end
    return nothing
end
