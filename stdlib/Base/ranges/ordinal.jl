# Ranges whose steps are exact: of integers, characters, rationals and dates.

export AbstractRange, OrdinalRange, AbstractUnitRange, UnitRange, StepRange, Colon, :, step

abstract type AbstractRange{T} <: AbstractArray{T,1} end
abstract type OrdinalRange{T,S} <: AbstractRange{T} end
abstract type AbstractUnitRange{T} <: OrdinalRange{T,T} end

struct Colon <: Function end
const (:) = Colon()

struct UnitRange{T<:Real} <: AbstractUnitRange{T}
    start::T
    stop::T
    function UnitRange{T}(start, stop) where {T<:Real}
        T === Int && start isa Int && stop isa Int && return new{T}(start, stop >= start ? stop : start - 1)
        return new{T}(start, unitrange_last(convert(T, start), convert(T, stop)))
    end
end
UnitRange(start::Real, stop::Real) = UnitRange{promote_typeof(start, stop)}(start, stop)

unitrange_last(start::Bool, stop::Bool) = stop
unitrange_last(start::Integer, stop::Integer) = stop >= start ? stop : start - one(start)
unitrange_last(start, stop) = stop >= start ? start + floor(stop - start) : start - oneunit(start)

struct OneTo{T<:Integer} <: AbstractUnitRange{T}
    stop::T
    OneTo(stop::T) where {T<:Integer} = new{T}(max(stop, zero(T)))
end
OneTo{T}(stop::Real) where {T<:Integer} = OneTo(convert(T, stop))
oneto(n) = OneTo(n)

struct StepRange{T,S} <: OrdinalRange{T,S}
    start::T
    step::S
    stop::T
    function StepRange{T,S}(start, step, stop) where {T,S}
        from, by = convert_to(T, start), convert_to(S, step)
        (from isa AbstractFloat || by isa AbstractFloat) &&
            throw_invalid("StepRange should not be used with floating point")
        by == zero(by) && throw_invalid("step cannot be zero")
        return new{T,S}(from, by, steprange_last(from, by, convert_to(T, stop)))
    end
end
StepRange(start::T, step::S, stop::T) where {T,S} = StepRange{T,S}(start, step, stop)
StepRange{T}(start, step::S, stop) where {T,S} = StepRange{T,S}(start, step, stop)

# The last element, or else a value before `start`.
function steprange_last(start, step, stop)
    is_rising = step > zero(step)
    (is_rising ? stop < start : stop > start) && return start isa Integer ? start - sign(step) : start - step
    # Like that between two Ints below, the distance may fit only an unsigned type.
    distance = is_rising ? stop - start : start - stop
    excess = start isa BitSigned && step isa Integer ? rem(unsigned(distance), uabs(step)) % typeof(start) : rem(distance, step)
    return is_rising ? stop - excess : stop + excess
end

# The distance between two Ints always fits a UInt.
@inline function steprange_last(start::Int, step::Int, stop::Int)
    step > 0 && return stop < start ? start - 1 : stop - unsigned_remainder(stop - start, step)
    return stop > start ? start + 1 : stop + unsigned_remainder(start - stop, -step)
end
unsigned_remainder(distance::Int, step::Int) = cast(Int, rem_int(cast(UInt, distance), cast(UInt, step)))

(::Colon)(start::Int, stop::Int) = UnitRange{Int}(start, stop)
(::Colon)(start::Int, step::Int, stop::Int) = StepRange{Int,Int}(start, step, stop)

function (::Colon)(start::Real, stop::Real)
    from, to = promote(start, stop)
    return from isa AbstractFloat ? float_colon(from, one(from), to) : UnitRange{typeof(from)}(from, to)
end

function (::Colon)(start::Real, step::Real, stop::Real)
    from, by, to = promote(start, step, stop)
    from isa AbstractFloat && return float_colon(from, by, to)
    return StepRange{from isa Bool ? Int : typeof(from),typeof(step)}(start, step, stop)
end

(::Colon)(start::T, stop::S) where {T,S} = T === S ? (start:oneunit(stop - start):stop) : throw_no_colon(start, stop)
function (::Colon)(start::T, step, stop::S) where {T,S}
    T === S || throw_no_colon(start, step, stop)
    return StepRange{typeof(start + zero(step)),typeof(step)}(start, step, stop)
end
@cold throw_no_colon(arguments...) = throw_method_error(:, arguments, false, "")

first(r::OrdinalRange) = getfield(r, :start)
first(::OneTo{T}) where {T} = one(T)
last(r::OrdinalRange) = getfield(r, :stop)
step(r::StepRange) = getfield(r, :step)
step(::AbstractUnitRange{T}) where {T} = one(T)
size(r::AbstractRange) = (length(r),)
isempty(r::AbstractUnitRange) = first(r) > last(r)
isempty(r::StepRange) = r.step > zero(r.step) ? r.start > r.stop : r.start < r.stop

length(r::AbstractUnitRange{Int}) = last(r) - first(r) + 1
length(r::OneTo{Int}) = getfield(r, :stop)
length(r::OrdinalRange) = isempty(r) ? 0 : Int(step_count(r)) + 1

# The steps from the first element to the last, in a type that is wide enough.
step_count(r::OrdinalRange) = div(last(r) - first(r), step(r))
function step_count(r::OrdinalRange{<:Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64},<:Integer})
    distance, by = cast(UInt, last(r)) - cast(UInt, first(r)), step(r) % UInt
    return cast(Int, step(r) > 0 ? div_int(distance, by) : div_int(-distance, -by))
end

@inline iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))

@inline function iterate(r::OrdinalRange{T}, previous) where {T}
    previous == last(r) && return nothing
    next = convert_to(T, previous + step(r))
    return (next, next)
end

@inline function getindex(r::AbstractRange, i::Int)
    @boundscheck in_bounds(i, length(r)) || throw_bounds_error(r, (i,))
    return range_element(r, i)
end

# The element that would be at `i`, were the range long enough.
range_element(r::AbstractUnitRange{Int}, i::Int) = first(r) + (i - 1)
range_element(r::AbstractRange{T}, i::Int) where {T} = convert_to(T, first(r) + (i - 1) * step(r))

UnitRange{T}(r::AbstractUnitRange) where {T<:Real} = UnitRange{T}(first(r), last(r))
UnitRange(r::AbstractUnitRange) = UnitRange(first(r), last(r))
AbstractUnitRange{T}(r::AbstractUnitRange) where {T} = r isa OneTo ? OneTo{T}(r) : UnitRange{T}(r)
StepRange{T,S}(r::AbstractRange) where {T,S} = StepRange{T,S}(first(r), step(r), last(r))
StepRange(r::OrdinalRange{T,S}) where {T,S} = StepRange{T,S}(r)
OneTo(r::AbstractRange{T}) where {T<:Integer} = OneTo{T}(r)

function OneTo{T}(r::AbstractRange) where {T<:Integer}
    first(r) == 1 || throw(ArgumentError("first element must be 1, got $(first(r))"))
    step(r) == 1 || throw(ArgumentError("step must be 1, got $(step(r))"))
    return OneTo{T}(last(r))
end

convert(::Type{T}, r::AbstractRange) where {T<:AbstractRange} = r isa T ? r : T(r)
