# Ranges of integers.

export AbstractRange, OrdinalRange, AbstractUnitRange, UnitRange, StepRange, Colon, :, step

abstract type AbstractRange{T} <: AbstractArray{T,1} end
abstract type OrdinalRange{T,S} <: AbstractRange{T} end
abstract type AbstractUnitRange{T} <: OrdinalRange{T,T} end

struct Colon <: Function end
const (:) = Colon()

struct UnitRange{T<:Real} <: AbstractUnitRange{T}
    start::T
    stop::T
    UnitRange{T}(start, stop) where {T<:Real} = new{T}(start, stop >= start ? stop : start - one(start))
end
UnitRange(start::T, stop::T) where {T<:Real} = UnitRange{T}(start, stop)

struct OneTo{T<:Integer} <: AbstractUnitRange{T}
    stop::T
    OneTo(stop::T) where {T<:Integer} = new{T}(max(stop, zero(T)))
end

struct StepRange{T,S} <: OrdinalRange{T,S}
    start::T
    step::S
    stop::T
    function StepRange{T,S}(start, step, stop) where {T,S}
        iszero(step) && throw_invalid("step cannot be zero")
        is_empty = step > zero(step) ? stop < start : stop > start
        return new{T,S}(start, step, is_empty ? start - sign(step) : stop - rem(stop - start, step))
    end
end
StepRange(start::T, step::S, stop::T) where {T,S} = StepRange{T,S}(start, step, stop)

(::Colon)(start::T, stop::T) where {T<:Integer} = UnitRange{T}(start, stop)
(::Colon)(start::Integer, stop::Integer) = UnitRange(promote(start, stop)...)
(::Colon)(start::T, step::Integer, stop::S) where {T<:Integer,S<:Integer} = StepRange{promote_type(T, S),typeof(step)}(start, step, stop)

first(r::OrdinalRange) = getfield(r, :start)
first(::OneTo{T}) where {T} = one(T)
last(r::OrdinalRange) = getfield(r, :stop)
step(r::StepRange) = getfield(r, :step)
step(::AbstractUnitRange{T}) where {T} = one(T)
size(r::AbstractRange) = (length(r),)
isempty(r::AbstractUnitRange) = first(r) > last(r)
isempty(r::StepRange) = r.step > zero(r.step) ? r.start > r.stop : r.start < r.stop
length(r::AbstractUnitRange) = Int(last(r)) - Int(first(r)) + 1
length(r::StepRange) = isempty(r) ? 0 : Int(div(r.stop - r.start, r.step)) + 1

@inline iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))

@inline function iterate(r::OrdinalRange{T}, previous) where {T}
    previous == last(r) && return nothing
    next = convert_to(T, previous + step(r))
    return (next, next)
end

@inline function getindex(r::OrdinalRange{T}, i::Int) where {T}
    @boundscheck in_bounds(i, length(r)) || throw_bounds_error(r, (i,))
    return convert_to(T, first(r) + (i - 1) * step(r))
end

in(x::Integer, r::AbstractUnitRange{<:Integer}) = (first(r) <= x) & (x <= last(r))

show(io::IO, r::UnitRange) = print(io, repr(first(r)), ":", repr(last(r)))
show(io::IO, r::OneTo) = print(io, "Base.OneTo(", last(r), ")")
show(io::IO, r::StepRange) = print(io, repr(first(r)), ":", repr(step(r)), ":", repr(last(r)))
