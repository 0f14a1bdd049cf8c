# Iterating backwards. A type takes part by defining `iterate` for `Reverse{T}`.

struct Reverse{T}
    itr::T
end

reverse(itr) = Reverse(itr)
reverse(r::Reverse) = r.itr
reverse(r::AbstractRange) = Base.reverse(r)
reverse(x::Union{Number,AbstractChar,Ref,Repeated}) = x
reverse(p::Pair) = Base.reverse(p)
reverse(g::Generator) = Generator(g.f, reverse(g.iter))
reverse(f::Filter) = Filter(f.flt, reverse(f.itr))
reverse(c::Cycle) = Cycle(reverse(c.xs))
reverse(t::Take{<:Repeated}) = t
reverse(p::ProductIterator) = ProductIterator(Base.map(reverse, p.iterators))
reverse(f::Flatten) = Flatten(Generator(reverse, reverse(f.it)))
reverse(p::Pairs) = Generator(key -> Pair{keytype(p),valtype(p)}(key, p[key]), reverse(keys(p)))

function reverse(z::Zip)
    all_true(Base.map(itr -> length(itr) == length(z), z.is)) ||
        throw_invalid("Cannot reverse zipped iterators of unknown, infinite, or unequal lengths")
    return Zip(Base.map(reverse, z.is))
end

length(r::Reverse) = length(r.itr)
size(r::Reverse) = size(r.itr)
last(r::Reverse) = first(r.itr)
eltype(::Type{Reverse{T}}) where {T} = eltype(T)
IteratorSize(::Type{Reverse{T}}) where {T} = IteratorSize(T)
IteratorEltype(::Type{Reverse{T}}) where {T} = IteratorEltype(T)

@inline iterate(r::Reverse{<:Union{AbstractArray,Tuple,NamedTuple}}, i::Int=lastindex(r.itr)) =
    i < firstindex(r.itr) ? nothing : (r.itr[i], i - 1)

iterate(r::Reverse{<:AbstractString}, i::Int=lastindex(r.itr)) = i < 1 ? nothing : (r.itr[i], prevind(r.itr, i))

iterate(r::Reverse{<:Enumerate}) = numbered_down(length(r), iterate(reverse(r.itr.itr)))
iterate(r::Reverse{<:Enumerate}, state) = numbered_down(state[1], iterate(reverse(r.itr.itr), state[2]))
numbered_down(i::Int, next) = next === nothing ? nothing : ((i, next[1]), (i - 1, next[2]))
