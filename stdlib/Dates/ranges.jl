# Ranges of dates and times. Element i is the start plus i - 1 steps, so a short month does not shift the later ones.

(::Base.Colon)(start::Date, stop::Date) = start:Day(1):stop

# The most steps that do not pass `stop`, which is not behind `start`.
function steps_within(start::TimeType, step::AnyPeriod, stop::TimeType)
    start isa Time && return (stop - start) ÷ step
    count = trunc(Int, toms(stop - start) / toms(step))
    is_past(n) = toms(step) > 0 ? advanced(start, step, n) > stop : advanced(start, step, n) < stop
    while is_past(count)
        count -= 1
    end
    while !is_past(count + 1)
        count += 1
    end
    return count
end

advanced(start::TimeType, step::Period, count::Int) = start + step * count
advanced(start::TimeType, step::CompoundPeriod, count::Int) = start + compound(map(n -> n * count, counts_of(step)))

function Base.steprange_last(start::TimeType, step::AnyPeriod, stop::TimeType)
    is_rising = step > zero(step)
    (is_rising ? stop < start : stop > start) && return is_rising ? start - eps(start) : start + eps(start)
    return advanced(start, step, steps_within(start, step, stop))
end

Base.step_count(r::StepRange{<:TimeType}) = steps_within(r.start, r.step, r.stop)
Base.range_element(r::StepRange{<:TimeType}, i::Int) = advanced(r.start, r.step, i - 1)

function Base.iterate(r::StepRange{<:TimeType}, (i, count)::Tuple{Int,Int}=(1, length(r)))
    return i > count ? nothing : (range_element(r, i), (i + 1, count))
end

function Base.in(x::T, r::StepRange{T}) where {T<:TimeType}
    (r.step > zero(r.step) ? r.start <= x <= r.stop : r.stop <= x <= r.start) || return false
    return x == advanced(r.start, r.step, steps_within(r.start, r.step, x))
end

+(r::StepRange{<:TimeType}, p::Period) = r.start+p:r.step:r.stop+p
+(p::Period, r::StepRange{<:TimeType}) = r + p
-(r::StepRange{<:TimeType}, p::Period) = r + -p
