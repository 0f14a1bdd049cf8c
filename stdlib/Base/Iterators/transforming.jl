# Iterators that map, accumulate, group or step through one source.

map(f, itr, others...) = Generator(f, itr, others...)

struct Accumulate{F,I,T}
    f::F
    itr::I
    init::T
end
accumulate(f, itr; init=NoInit()) = Accumulate(f, itr, init)

length(a::Accumulate) = length(a.itr)
size(a::Accumulate) = size(a.itr)
IteratorSize(::Type{<:Accumulate{<:Any,I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Accumulate}) = EltypeUnknown()
iterate(a::Accumulate) = accumulated(a.f, a.init, iterate(a.itr))
iterate(a::Accumulate, state) = accumulated(a.f, state[1], iterate(a.itr, state[2]))

@inline function accumulated(f, total, next)
    next === nothing && return nothing
    value = total isa NoInit ? reduce_first(f, next[1]) : f(total, next[1])
    return (value, (value, next[2]))
end

struct PartitionIterator{T}
    c::T
    n::Int
end

function partition(itr, n::Integer)
    n < 1 && throw_invalid("cannot create partitions of length $n")
    return PartitionIterator(itr, Int(n))
end

length(p::PartitionIterator) = cld(length(p.c), p.n)
eltype(::Type{PartitionIterator{T}}) where {T} = Vector{eltype(T)}
eltype(::Type{PartitionIterator{T}}) where {T<:AbstractArray} = AbstractVector{eltype(T)}
eltype(::Type{PartitionIterator{T}}) where {T<:AbstractString} = T <: SubString ? T : SubString{T}
IteratorSize(::Type{PartitionIterator{T}}) where {T} = flat_size(IteratorSize(T))
IteratorEltype(::Type{PartitionIterator{T}}) where {T} = T <: AbstractArray ? EltypeUnknown() : IteratorEltype(T)

# The parts of an array are views, those of a range are ranges, and those of a string are substrings.
function iterate(p::PartitionIterator{<:AbstractArray}, start::Int=firstindex(p.c))
    start > lastindex(p.c) && return nothing
    stop = start + min(p.n - 1, lastindex(p.c) - start)
    return (p.c isa AbstractRange ? p.c[start:stop] : view(p.c, start:stop), stop + 1)
end

function iterate(p::PartitionIterator{<:AbstractString}, start::Int=1)
    start > ncodeunits(p.c) && return nothing
    stop = min(nextind(p.c, start, p.n - 1), lastindex(p.c))
    return (SubString(p.c, start, stop), nextind(p.c, stop))
end

# The state holds that of the source in a tuple, and is `nothing` once the source has ended.
function iterate(p::PartitionIterator, state=())
    state === nothing && return nothing
    part = Vector{eltype(p.c)}()
    next = iterate(p.c, state...)
    while next !== nothing
        push!(part, next[1])
        length(part) == p.n && return (part, (next[2],))
        next = iterate(p.c, next[2])
    end
    return isempty(part) ? nothing : (part, nothing)
end

# It reads one element ahead, so that it can tell whether it is done.
mutable struct Stateful{T,VS}
    itr::T
    nextvalstate::Union{VS,Nothing}
end

function Stateful(itr)
    First = result_type(() -> iterate(itr))
    Later = result_type(() -> iterate(itr, (iterate(itr)::Tuple)[2]))
    return Stateful{typeof(itr),Union{First,Later}}(itr, iterate(itr))
end

eltype(::Type{<:Stateful{T}}) where {T} = eltype(T)
IteratorEltype(::Type{<:Stateful{T}}) where {T} = IteratorEltype(T)
IteratorSize(::Type{<:Stateful{T}}) where {T} = inexact_size(IteratorSize(T))
isdone(s::Stateful, _=nothing) = s.nextvalstate === nothing
iterate(s::Stateful, _=nothing) = isdone(s) ? nothing : (popfirst!(s), nothing)
reset!(s::Stateful, itr=s.itr) = (s.itr = itr; s.nextvalstate = iterate(itr); s)

function peek(s::Stateful, sentinel=nothing)
    next = s.nextvalstate
    return next === nothing ? sentinel : next[1]
end

function popfirst!(s::Stateful)
    next = s.nextvalstate
    next === nothing && throw(EOFError())
    s.nextvalstate = iterate(s.itr, next[2])
    return next[1]
end
