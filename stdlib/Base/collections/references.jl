# Containers of one value.

export Ref, Some, something, Returns, splat

abstract type Ref{T} end

mutable struct RefValue{T} <: Ref{T}
    x::T
    RefValue{T}() where {T} = new{T}()
    RefValue{T}(x) where {T} = new{T}(x)
end
RefValue(x) = RefValue{typeof(x)}(x)

struct RefArray{T,A<:AbstractArray{T}} <: Ref{T}
    x::A
    i::Int
end

Ref(x) = RefValue(x)
Ref(a::AbstractArray{T}, i::Integer) where {T} = RefArray{T,typeof(a)}(a, i)
Ref{T}() where {T} = RefValue{T}()
Ref{T}(x) where {T} = RefValue{T}(x)
convert(::Type{Ref{T}}, x) where {T} = x isa Ref{T} ? x : RefValue{T}(x)

getindex(r::RefValue) = getfield(r, :x)
getindex(r::RefArray) = r.x[r.i]
setindex!(r::RefValue, x) = (r.x = x; r)
setindex!(r::RefArray, x) = (r.x[r.i] = x; r)
isassigned(r::RefValue) = isdefined(r, :x)
isassigned(r::RefArray) = isassigned(r.x, r.i)

eltype(::Type{<:Ref{T}}) where {T} = @isdefined(T) ? T : Any
IteratorSize(::Type{<:Ref}) = HasShape{0}()
size(::Ref) = ()
length(::Ref) = 1
ndims(::Union{Ref,Type{<:Ref}}) = 0
iterate(r::Ref) = (r[], nothing)
iterate(::Ref, _) = nothing

struct Some{T}
    value::T
end
Some(::Type{T}) where {T} = Some{Type{T}}(T)
convert(::Type{Some{T}}, s::Some) where {T} = Some{T}(s.value)
promote_rule(::Type{Some{T}}, ::Type{Some{S}}) where {T,S<:T} = Some{T}
==(a::Some, b::Some) = a.value == b.value
isequal(a::Some, b::Some) = isequal(a.value, b.value)
hash(s::Some, h::UInt) = hash(s.value, h + 0x5f3c1d7e90a4b286)
show(io::IO, s::Some) =
    typeinfo(io) === typeof(s) ? show(io, s.value) : (print(io, "Some("); show(io, s.value); print(io, ")"))

something() = throw_invalid("No value arguments present")
something(x, others...) = x === nothing ? something(others...) : x isa Some ? x.value : x
notnothing(x) = x === nothing ? throw_invalid("nothing passed to notnothing") : x

struct Returns{V} <: Function
    value::V
    Returns{V}(value) where {V} = new{V}(value)
    Returns(value) = new{Typeof(value)}(value)
end
(constant::Returns)(args...; keywords...) = constant.value

struct Splat{F} <: Function
    f::F
    Splat(f) = new{Typeof(f)}(f)
end
(s::Splat)(args) = s.f(args...)
splat(f) = Splat(f)
show(io::IO, s::Splat) = (print(io, "splat("); show(io, s.f); print(io, ")"))
