# Iterators over some of a source's elements.

struct Filter{F,I}
    flt::F
    itr::I
end
filter(keep, itr) = Filter(keep, itr)

eltype(::Type{<:Filter{<:Any,I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:Filter{<:Any,I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:Filter}) = SizeUnknown()
last(f::Filter) = first(reverse(f))

@inline function first_kept(keep, itr, next)
    while next !== nothing
        keep(next[1]) && return next
        next = iterate(itr, next[2])
    end
    return nothing
end

@inline iterate(f::Filter, state...) = first_kept(f.flt, f.itr, iterate(f.itr, state...))

struct Rest{I,S}
    itr::I
    st::S
end
rest(itr) = itr
rest(itr, state) = Rest(itr, state)
rest(r::Rest, state) = Rest(r.itr, state)

eltype(::Type{<:Rest{I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:Rest{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:Rest{I}}) where {I} = inexact_size(IteratorSize(I))
@inline iterate(r::Rest, state=r.st) = iterate(r.itr, state)

function peel(itr)
    next = iterate(itr)
    return next === nothing ? nothing : (next[1], rest(itr, next[2]))
end

struct Take{I}
    xs::I
    n::Int
end

function take(itr, n::Integer)
    n < 0 && throw_invalid("Take length must be non-negative")
    return itr isa Take ? Take(itr.xs, min(Int(n), itr.n)) : Take(itr, Int(n))
end

eltype(::Type{Take{I}}) where {I} = eltype(I)
IteratorEltype(::Type{Take{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{Take{I}}) where {I} = IteratorSize(I) isa SizeUnknown ? SizeUnknown() : HasLength()
length(t::Take) = IteratorSize(t.xs) isa IsInfinite ? t.n : Int(min(t.n, length(t.xs)))
isdone(t::Take) = isdone(t.xs) isa Bool ? t.n == 0 || isdone(t.xs) : missing

@inline counted(left::Int, next) = next === nothing ? nothing : (next[1], (left - 1, next[2]))
@inline iterate(t::Take) = t.n > 0 ? counted(t.n, iterate(t.xs)) : nothing
@inline iterate(t::Take, state) = state[1] > 0 ? counted(state[1], iterate(t.xs, state[2])) : nothing

struct Drop{I}
    xs::I
    n::Int
end

function drop(itr, n::Integer)
    n < 0 && throw_invalid("Drop length must be non-negative")
    itr isa Take && return Take(drop(itr.xs, n), max(0, itr.n - Int(n)))
    return itr isa Drop ? Drop(itr.xs, itr.n + Int(n)) : Drop(itr, Int(n))
end

eltype(::Type{Drop{I}}) where {I} = eltype(I)
IteratorEltype(::Type{Drop{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{Drop{I}}) where {I} = flat_size(IteratorSize(I))
length(d::Drop) = max(0, length(d.xs) - d.n)
@inline iterate(d::Drop, state) = iterate(d.xs, state)

function iterate(d::Drop)
    next = iterate(d.xs)
    for _ in 1:d.n
        next === nothing && break
        next = iterate(d.xs, next[2])
    end
    return next
end

struct TakeWhile{I,P<:Function}
    pred::P
    xs::I
end
takewhile(holds, itr) = TakeWhile(holds, itr)

eltype(::Type{<:TakeWhile{I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:TakeWhile{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:TakeWhile}) = SizeUnknown()

@inline function iterate(t::TakeWhile, state...)
    next = iterate(t.xs, state...)
    return next !== nothing && t.pred(next[1]) ? next : nothing
end

struct DropWhile{I,P<:Function}
    pred::P
    xs::I
end
dropwhile(holds, itr) = DropWhile(holds, itr)

eltype(::Type{<:DropWhile{I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:DropWhile{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:DropWhile}) = SizeUnknown()
iterate(d::DropWhile) = first_kept(x -> !d.pred(x), d.xs, iterate(d.xs))
@inline iterate(d::DropWhile, state) = iterate(d.xs, state)
