"""
    Dual{Tag}(value, partials)

A real number together with its derivatives by `N` variables. `Tag` says which differentiation those variables belong
to, so that nested ones are not confused.
"""
struct Dual{Tag,T<:Real,N} <: Real
    value::T
    partials::NTuple{N,T}
end

function Dual{Tag}(value::Real, partials::NTuple{N,Real}) where {Tag,N}
    T = promote_type(typeof(value), map(typeof, partials)...)
    return Dual{Tag,T,N}(value, partials)
end

Dual(value::Real, partials::Real...) = Dual{Nothing}(value, partials)

"The number without its outermost derivatives."
value(x::Dual) = x.value
value(x::Real) = x

"The tuple of a dual number's derivatives."
partials(x::Dual) = x.partials

"The plain number inside any depth of duals."
primal(x::Dual) = primal(x.value)
primal(x::Real) = x

"How many differentiations a type is part of."
depth(::Type{<:Real}) = 0
depth(::Type{Dual{Tag,T,N}}) where {Tag,T,N} = 1 + depth(T)

"Two differentiations met, and neither runs on the other's numbers."
struct TagError <: Exception end

function Base.showerror(io::IO, ::TagError)
    print(io, "TagError: give the inner differentiation a point of the outer one's number type")
end

# Any other real number, a shallower dual included, is a constant.
Dual{Tag,T,N}(x::Real) where {Tag,T<:Real,N} = Dual{Tag,T,N}(x, ntuple(_ -> zero(T), Val(N)))
Dual{Tag,T,N}(x::Dual{Tag,<:Real,N}) where {Tag,T<:Real,N} = Dual{Tag,T,N}(x.value, x.partials)

function Base.promote_rule(::Type{Dual{Tag,T,N}}, ::Type{S}) where {Tag,T,N,S<:Real}
    S <: Dual{Tag} && return Dual{Tag,promote_type(T, fieldtype(S, :value)),N}
    depth(S) <= depth(T) && return Dual{Tag,promote_type(T, S),N}
    depth(S) == depth(T) + 1 && throw(TagError())
    return Union{}
end

Base.promote_rule(::Type{Bool}, ::Type{D}) where {D<:Dual} = D
Base.promote_rule(::Type{<:AbstractIrrational}, ::Type{D}) where {D<:Dual} = float(D)

Base.float(::Type{Dual{Tag,T,N}}) where {Tag,T,N} = Dual{Tag,float(T),N}
Base.float(x::Dual) = convert(float(typeof(x)), x)
Base.eps(::Type{Dual{Tag,T,N}}) where {Tag,T,N} = eps(T)
Base.rtoldefault(::Type{Dual{Tag,T,N}}) where {Tag,T,N} = Base.rtoldefault(T)

# A program has to take the same branches with and without derivatives, so comparisons ignore them.
for comparison in (:(==), :<, :<=, :isless)
    @eval Base.$comparison(x::D, y::D) where {D<:Dual} = $comparison(x.value, y.value)
end

for predicate in (:isnan, :isinf, :isfinite, :isinteger, :signbit)
    @eval Base.$predicate(x::Dual) = $predicate(x.value)
end

Base.hash(x::Dual, seed::UInt) = hash(x.value, seed)

function Base.show(io::IO, x::Dual)
    print(io, "Dual(")
    join(io, (x.value, x.partials...), ", ")
    print(io, ")")
end
