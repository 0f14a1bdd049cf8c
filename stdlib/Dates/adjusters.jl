# Moving a date to the start or end of a span, or to the nearest one that meets a condition.

export firstdayofweek, lastdayofweek, firstdayofmonth, lastdayofmonth, firstdayofquarter, lastdayofquarter,
    firstdayofyear, lastdayofyear, tonext, toprev, tofirst, tolast, adjust

last_day_of(x::Dated, span::Period) = floor(x, span) + span - Day(1)

firstdayofweek(x::Dated) = floor(x, Week)
firstdayofmonth(x::Dated) = floor(x, Month)
firstdayofquarter(x::Dated) = floor(x, Quarter)
firstdayofyear(x::Dated) = floor(x, Year)
lastdayofweek(x::Dated) = last_day_of(x, Week(1))
lastdayofmonth(x::Dated) = last_day_of(x, Month(1))
lastdayofquarter(x::Dated) = last_day_of(x, Quarter(1))
lastdayofyear(x::Dated) = last_day_of(x, Year(1))

function adjust(accepts::Function, start::TimeType; step::Period=Day(1), limit::Int=10000)
    for _ in 1:limit
        answer = accepts(start)
        answer isa Bool || throw_invalid("Provided function must take a single TimeType argument and return true or false")
        answer && return start
        start += step
    end
    throw(ArgumentError("Adjustment limit reached: $limit iterations"))
end

function Date(accepts::Function, parts::Real...; step::Period=Day(1), limit::Int=10000)
    return adjust(accepts, Date(parts...); step, limit)
end

# The default step is the unit after the last part that is given.
function DateTime(accepts::Function, parts::Real...; limit::Int=10000,
    step::Period=(Day, Day, Hour, Minute, Second, Millisecond)[length(parts)](1))
    return adjust(accepts, DateTime(parts...); step, limit)
end

function Time(accepts::Function, parts::Real...; limit::Int=10000,
    step::Period=(Second, Second, Millisecond, Microsecond, Nanosecond)[length(parts)](1))
    return adjust(accepts, Time(parts...); step, limit)
end

function tonext(accepts::Function, x::TimeType; step::Period=Day(1), limit::Int=10000, same::Bool=false)
    return adjust(accepts, same ? x : x + step; step, limit)
end

function toprev(accepts::Function, x::TimeType; step::Period=Day(-1), limit::Int=10000, same::Bool=false)
    return tonext(accepts, x; step, limit, same)
end

falls_on(weekday::Int) = Monday <= weekday <= Sunday ? ==(weekday) ∘ dayofweek : throw(KeyError(weekday))

tonext(x::Dated, weekday::Int; same::Bool=false) = tonext(falls_on(weekday), x; same)
toprev(x::Dated, weekday::Int; same::Bool=false) = toprev(falls_on(weekday), x; same)
tofirst(x::Dated, weekday::Int; of::Union{Type{Year},Type{Month}}=Month) = tonext(floor(x, of), weekday; same=true)
tolast(x::Dated, weekday::Int; of::Union{Type{Year},Type{Month}}=Month) = toprev(last_day_of(x, of(1)), weekday; same=true)
