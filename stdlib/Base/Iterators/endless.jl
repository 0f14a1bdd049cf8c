# Iterators that never end.

struct Count{T,S}
    start::T
    step::S
end
countfrom(start, step) = Count{typeof(start + step),typeof(step)}(start, step)
countfrom(start::Number, step::Number) = Count(promote(start, step)...)
countfrom(start) = Count(start, oneunit(start))
countfrom() = Count(1, 1)

eltype(::Type{<:Count{T}}) where {T} = T
IteratorSize(::Type{<:Count}) = IsInfinite()
iterate(c::Count, value=c.start) = (value, value + c.step)

struct Cycle{I}
    xs::I
end
cycle(itr) = Cycle(itr)
cycle(itr, n::Integer) = flatten(repeated(itr, n))

eltype(::Type{Cycle{I}}) where {I} = eltype(I)
IteratorEltype(::Type{Cycle{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:Cycle}) = IsInfinite()
iterate(c::Cycle) = iterate(c.xs)

@inline function iterate(c::Cycle, state)
    next = iterate(c.xs, state)
    return next === nothing ? iterate(c.xs) : next
end

struct Repeated{O}
    x::O
end
repeated(x) = Repeated(x)
repeated(x, n::Integer) = take(repeated(x), n)

eltype(::Type{Repeated{O}}) where {O} = O
IteratorSize(::Type{<:Repeated}) = IsInfinite()
iterate(r::Repeated, _=nothing) = (r.x, nothing)
