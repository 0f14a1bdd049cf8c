# Ranges that store their length and compute each element afresh, so that rounding errors do not add up.

export StepRangeLen, LinRange

# Element `i` is `ref + (i - offset) * step`.
struct StepRangeLen{T,R,S,L<:Integer} <: AbstractRange{T}
    ref::R
    step::S
    len::L
    offset::L
    function StepRangeLen{T,R,S,L}(ref, step, len::Integer, offset::Integer=1) where {T,R,S,L}
        len >= 0 || throw_negative_range_length(len)
        1 <= offset <= max(1, len) || throw_invalid("StepRangeLen: offset must lie within the range")
        return new{T,R,S,L}(ref, spanning_step(ref, step, max(len - offset, 0)), len, offset)
    end
end

# The elements are computed out of the user's sight, so the overflow modes look at the last one here.
spanning_step(ref, step, count) = step

@cold throw_negative_range_length(len) = throw(ArgumentError("length cannot be negative, got " * string(len)))

StepRangeLen{T,R,S}(ref, step, len::Integer, offset::Integer=1) where {T,R,S} =
    StepRangeLen{T,R,S,Int}(ref, step, len, offset)
StepRangeLen{T}(ref::R, step::S, len::Integer, offset::Integer=1) where {T,R,S} =
    StepRangeLen{T,R,S,Int}(ref, step, len, offset)
StepRangeLen(ref, step, len::Integer, offset::Integer=1) =
    StepRangeLen{ref isa Twice64 ? Float64 : typeof(ref + zero(step))}(ref, step, len, offset)

StepRangeLen(r::AbstractRange) = r isa StepRangeLen ? r : StepRangeLen(first(r), step(r), length(r))
StepRangeLen{T}(r::AbstractRange) where {T} = StepRangeLen(T(first(r)), T(step(r)), length(r))
StepRangeLen{T,R,S,L}(r::AbstractRange) where {T,R,S,L} = StepRangeLen{T,R,S,L}(first(r), step(r), length(r))
StepRangeLen{T,R,S,L}(r::StepRangeLen) where {T,R,S,L} = StepRangeLen{T,R,S,L}(r.ref, r.step, r.len, r.offset)

const TwiceRange{T} = StepRangeLen{T,Twice64,Twice64}

step(r::StepRangeLen{T}) where {T} = T <: AbstractFloat ? T(r.step) : r.step
precise_step(r::AbstractRange) = r isa StepRangeLen ? r.step : step(r)

range_element(r::StepRangeLen{T}, i::Int) where {T} = convert_to(T, precise_element(r, i))
precise_element(r::StepRangeLen, i::Int) = r.ref + (i - r.offset) * r.step

@inline function precise_element(r::TwiceRange, i::Int)
    steps = Float64(i - r.offset)
    total = twice_sum(r.ref.hi, steps * r.step.hi)
    return TwicePrecision(total.hi, total.lo + (steps * r.step.lo + r.ref.lo))
end

# Each element is interpolated between the two ends.
struct LinRange{T,L<:Integer} <: AbstractRange{T}
    start::T
    stop::T
    len::L
    lendiv::L
    function LinRange{T,L}(start, stop, len) where {T,L<:Integer}
        check_range_ends(start, stop, len)
        intervals = max(len - 1, 1)
        T <: Integer && !iszero(rem(stop - start, intervals)) &&
            throw_invalid("LinRange{<:Integer} cannot have non-integer step")
        return new{T,L}(start, stop, len, intervals)
    end
end

LinRange{T}(start, stop, len::Integer) where {T} = LinRange{T,Int}(start, stop, len)
LinRange(start, stop, len::Integer) = LinRange{typeof((zero(stop) - zero(start)) / one(len))}(start, stop, len)
LinRange{T,L}(r::AbstractRange) where {T,L} = LinRange{T,L}(first(r), last(r), length(r))
LinRange{T}(r::AbstractRange) where {T} = LinRange{T,Int}(r)
LinRange(r::AbstractRange{T}) where {T} = LinRange{T}(r)

function check_range_ends(start, stop, len)
    len < 0 && throw_invalid("range: negative length")
    len == 1 && start != stop && throw_invalid("range: endpoints differ")
    return
end

step(r::LinRange) = (r.stop - r.start) / r.lendiv

function range_element(r::LinRange{T}, i::Int) where {T}
    T <: Union{Integer,Rational} && return T(r.start + (r.stop - r.start) * (i - 1) // r.lendiv)
    t = (i - 1) / r.lendiv
    return convert_to(T, (1 - t) * r.start + t * r.stop)
end

const CountedRange = Union{StepRangeLen,LinRange}

length(r::CountedRange) = Int(r.len)
first(r::StepRangeLen) = range_element(r, 1)
last(r::StepRangeLen) = range_element(r, length(r))
first(r::LinRange) = r.start
last(r::LinRange) = r.stop

@inline iterate(r::CountedRange, i::Int=0) = i < length(r) ? (range_element(r, i + 1), i + 1) : nothing
