# Orderings: the `lt`, `by`, `rev` and `order` keywords of the sorting functions, as one value.

export Ordering, ForwardOrdering, ReverseOrdering, DirectOrdering, By, Lt, Perm, Forward, Reverse, lt, ord

abstract type Ordering end

struct ForwardOrdering <: Ordering end

struct ReverseOrdering{Fwd<:Ordering} <: Ordering
    fwd::Fwd
    ReverseOrdering{Fwd}(fwd) where {Fwd<:Ordering} = new{Fwd}(fwd)
end
ReverseOrdering(order::Ordering=ForwardOrdering()) =
    order isa ReverseOrdering ? order.fwd : ReverseOrdering{typeof(order)}(order)

const Forward = ForwardOrdering()
const Reverse = ReverseOrdering()
const DirectOrdering = Union{ForwardOrdering,ReverseOrdering{ForwardOrdering}}

struct By{T,O} <: Ordering
    by::T
    order::O
    By(by, order=ForwardOrdering()) = new{Typeof(by),typeof(order)}(by, order)
end

struct Lt{T} <: Ordering
    lt::T
end

# Orders indices by the elements of `data`, and those of equal elements by themselves.
struct Perm{O<:Ordering,V<:AbstractVector} <: Ordering
    order::O
    data::V
end

lt(::ForwardOrdering, a, b) = isless(a, b)
lt(order::ReverseOrdering, a, b) = lt(order.fwd, b, a)
lt(order::By, a, b) = lt(order.order, order.by(a), order.by(b))
lt(order::Lt, a, b) = order.lt(a, b)

function lt(perm::Perm, i::Integer, j::Integer)
    a, b = perm.data[i], perm.data[j]
    return lt(perm.order, a, b) || (i < j && !lt(perm.order, b, a))
end

function ord(less, by, rev::Union{Bool,Nothing}, order::Ordering=ForwardOrdering())
    compared = less === isless ? order : with_comparison(order, less)
    keyed = by === identity ? compared : By(by, compared)
    return rev === true ? ReverseOrdering(keyed) : keyed
end

with_comparison(::ForwardOrdering, less) = Lt(less)
with_comparison(::ReverseOrdering{ForwardOrdering}, less) = ReverseOrdering(Lt(less))
with_comparison(::Ordering, less) =
    error("Passing both lt= and order= arguments is ambiguous; please pass order=Forward or order=Reverse")

Base.reverse(order::Ordering) = ReverseOrdering(order)
