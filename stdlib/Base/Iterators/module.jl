# Lazy iterators. This module's own `map`, `filter`, `reverse` and `accumulate` hide those of Base.

import Base: iterate, length, size, axes, ndims, eltype, isempty, isdone, first, last, keys, in, show, peek, popfirst!,
    IteratorSize, IteratorEltype

export enumerate, zip, rest, countfrom, take, drop, takewhile, dropwhile, cycle, repeated, product, flatten, flatmap,
    partition

# The size trait of an iterator that keeps its source's length but not its shape.
flat_size(extent::IteratorSize) = extent isa HasShape ? HasLength() : extent

# The size trait of an iterator that skips an unknown, finite number of its source's elements.
inexact_size(extent::IteratorSize) = extent isa IsInfinite ? extent : SizeUnknown()

# The types of the iterators in a tuple of type `Is`.
member_types(::Type{Is}) where {Is<:Tuple} = type_property(Is, :parameters)

tuple_eltype(::Type{Is}) where {Is<:Tuple} = Tuple{Base.map(eltype, member_types(Is))...}

function tuple_eltype_trait(::Type{Is}) where {Is<:Tuple}
    return all_true(Base.map(I -> IteratorEltype(I) isa HasEltype, member_types(Is))) ? HasEltype() : EltypeUnknown()
end
