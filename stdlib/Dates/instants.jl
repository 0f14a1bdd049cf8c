# Date, DateTime and Time: their construction, conversion and order.

export TimeType, Date, DateTime, Time, TimeZone, UTC, now, today, unix2datetime, datetime2unix, rata2datetime,
    datetime2rata, julian2datetime, datetime2julian

abstract type Instant <: AbstractTime end
abstract type TimeType <: AbstractTime end
abstract type AbstractDateTime <: TimeType end
abstract type TimeZone end
struct UTC <: TimeZone end

struct UTInstant{P<:Period} <: Instant
    periods::P
end
UTD(count) = UTInstant(Day(count))
UTM(count) = UTInstant(Millisecond(count))

struct Date <: TimeType
    instant::UTInstant{Day}
    Date(instant::UTInstant{Day}) = new(instant)
end

struct DateTime <: AbstractDateTime
    instant::UTInstant{Millisecond}
    DateTime(instant::UTInstant{Millisecond}) = new(instant)
end

struct Time <: TimeType
    instant::Nanosecond
    Time(instant::Nanosecond) = new(Nanosecond(mod(instant.value, NANOSECONDS_PER_DAY)))
end

const Dated = Union{Date,DateTime}

value(x::Dated) = x.instant.periods.value
value(t::Time) = t.instant.value
days(d::Date) = value(d)
days(dt::DateTime) = fld(value(dt), MILLISECONDS_PER_DAY)

# `validargs` gives the error that the constructor would throw, or nothing.

@cold range_error(name, x, low, high) = ArgumentError(string(name, ": ", x, " out of range (", low, ":", high, ")"))
check_part(name, x, low, high) = low <= x <= high ? nothing : range_error(name, x, low, high)
first_problem(problems...) = fold_tuple((found, problem) -> found === nothing ? problem : found, nothing, problems)

function validargs(::Type{Date}, y::Int64, m::Int64, d::Int64)
    return 1 <= m <= 12 ? check_part("Day", d, 1, daysinmonth(y, m)) : range_error("Month", m, 1, 12)
end

function validargs(::Type{DateTime}, y::Int64, m::Int64, d::Int64, h::Int64, mi::Int64, s::Int64, ms::Int64)
    is_end_of_day = h == 24 && mi == s == ms == 0
    return first_problem(validargs(Date, y, m, d), validargs(Time, is_end_of_day ? 0 : h, mi, s, ms, 0, 0))
end

function validargs(::Type{Time}, h::Int64, mi::Int64, s::Int64, ms::Int64, us::Int64, ns::Int64)
    return first_problem(check_part("Hour", h, 0, 23), check_part("Minute", mi, 0, 59), check_part("Second", s, 0, 59),
        check_part("Millisecond", ms, 0, 999), check_part("Microsecond", us, 0, 999),
        check_part("Nanosecond", ns, 0, 999))
end

function valid_parts(::Type{T}, parts...) where {T}
    counts = map(Int64, parts)
    problem = validargs(T, counts...)
    return problem === nothing ? counts : throw(problem)
end

Date(y::Real, m::Real=1, d::Real=1) = Date(UTD(totaldays(valid_parts(Date, y, m, d)...)))

function DateTime(y::Real, m::Real=1, d::Real=1, h::Real=0, mi::Real=0, s::Real=0, ms::Real=0)
    y, m, d, h, mi, s, ms = valid_parts(DateTime, y, m, d, h, mi, s, ms)
    return DateTime(UTM(ms + 1000 * (s + 60 * (mi + 60 * (h + 24 * totaldays(y, m, d))))))
end

function Time(h::Real, mi::Real=0, s::Real=0, ms::Real=0, us::Real=0, ns::Real=0)
    h, mi, s, ms, us, ns = valid_parts(Time, h, mi, s, ms, us, ns)
    return Time(Nanosecond(ns + 1000 * (us + 1000 * (ms + 1000 * (s + 60 * (mi + 60h))))))
end

struct AMPM
    name::Symbol
end

const AM = AMPM(:AM)
const PM = AMPM(:PM)
const TWENTYFOURHOUR = AMPM(:TWENTYFOURHOUR)

show(io::IO, half::AMPM) = print(io, half.name)

function hour_of_day(h::Real, half::AMPM)
    half === TWENTYFOURHOUR && return h
    return 1 <= h <= 12 ? h % 12 + 12 * (half === PM) : throw(range_error("Hour", h, 1, 12))
end

DateTime(y::Real, m::Real, d::Real, h::Real, mi::Real, s::Real, ms::Real, half::AMPM) =
    DateTime(y, m, d, hour_of_day(h, half), mi, s, ms)
Time(h::Real, mi::Real, s::Real, ms::Real, us::Real, ns::Real, half::AMPM) = Time(hour_of_day(h, half), mi, s, ms, us, ns)

# The counts of `units` among periods that come in any order.
function counts_among(given::Tuple, units::Tuple)
    return map(U -> fold_tuple((count, p) -> p isa U ? p.value : count, default(U).value, given), units)
end

Date(p::Period, rest::Period...) = Date(counts_among((p, rest...), (Year, Month, Day))...)

function DateTime(p::Period, rest::Period...)
    return DateTime(counts_among((p, rest...), (Year, Month, Day, Hour, Minute, Second, Millisecond))...)
end

function Time(p::TimePeriod, rest::TimePeriod...)
    return Time(counts_among((p, rest...), (Hour, Minute, Second, Millisecond, Microsecond, Nanosecond))...)
end

Date(x::Dated) = Date(UTD(days(x)))
DateTime(dt::DateTime) = dt
DateTime(d::Date) = DateTime(UTM(value(d) * MILLISECONDS_PER_DAY))
Time(t::Time) = t
Time(dt::DateTime) = Time(Nanosecond(mod(value(dt), MILLISECONDS_PER_DAY) * 1_000_000))

function DateTime(d::Date, t::Time)
    value(t) % 1_000_000 == 0 || throw_inexact(:DateTime, DateTime, t)
    return DateTime(UTM(value(d) * MILLISECONDS_PER_DAY + value(t) ÷ 1_000_000))
end

convert(::Type{Date}, dt::DateTime) = Date(dt)
convert(::Type{DateTime}, d::Date) = DateTime(d)
convert(::Type{Time}, dt::DateTime) = Time(dt)
convert(::Type{Date}, p::Day) = Date(UTInstant(p))
convert(::Type{DateTime}, p::Millisecond) = DateTime(UTInstant(p))
convert(::Type{Day}, d::Date) = d.instant.periods
convert(::Type{Millisecond}, dt::DateTime) = dt.instant.periods
promote_rule(::Type{Date}, ::Type{DateTime}) = DateTime

==(a::Dated, b::Dated) = typeof(a) === typeof(b) ? a === b : DateTime(a) === DateTime(b)
isless(a::Dated, b::Dated) = typeof(a) === typeof(b) ? value(a) < value(b) : isless(DateTime(a), DateTime(b))
isless(a::Time, b::Time) = value(a) < value(b)
hash(x::Dated, h::UInt) = hash(value(DateTime(x)), h)
hash(t::Time, h::UInt) = hash(value(t), h)

Base.eps(::Type{Date}) = Day(1)
Base.eps(::Type{DateTime}) = Millisecond(1)
Base.eps(::Type{Time}) = Nanosecond(1)
Base.eps(x::TimeType) = eps(typeof(x))
zero(::Union{T,Type{T}}) where {T<:TimeType} = zero(eps(T))
Base.isfinite(::Union{T,Type{T}}) where {T<:TimeType} = true
typemin(::Union{Date,Type{Date}}) = Date(-252522163911150, 1, 1)
typemax(::Union{Date,Type{Date}}) = Date(252522163911149, 12, 31)
typemin(::Union{DateTime,Type{DateTime}}) = DateTime(-146138511)
typemax(::Union{DateTime,Type{DateTime}}) = DateTime(146138512, 12, 31, 23, 59, 59)
typemin(::Union{Time,Type{Time}}) = Time(0)
typemax(::Union{Time,Type{Time}}) = Time(23, 59, 59, 999, 999, 999)

const UNIXEPOCH = 62_135_683_200_000        # 1970-01-01T00:00:00
const JULIANEPOCH = -148_731_076_800_000    # -4713-11-24T12:00:00
const DATEEPOCH = -365                      # 0000-01-01
const DATETIMEEPOCH = DATEEPOCH * MILLISECONDS_PER_DAY

unix2datetime(seconds::Real) = DateTime(UTM(UNIXEPOCH + trunc(Int64, 1000seconds)))
datetime2unix(dt::DateTime) = (value(dt) - UNIXEPOCH) / 1000.0
rata2datetime(count::Integer) = DateTime(Date(UTD(count)))
datetime2rata(x::Dated) = days(x)
julian2datetime(count::Real) = DateTime(UTM(JULIANEPOCH + round(Int64, MILLISECONDS_PER_DAY * count)))
datetime2julian(dt::DateTime) = (value(dt) - JULIANEPOCH) / 86_400_000.0
epochdays2date(count::Integer) = Date(UTD(DATEEPOCH + Int64(count)))
date2epochdays(d::Date) = value(d) - DATEEPOCH
epochms2datetime(count::Integer) = DateTime(UTM(DATETIMEEPOCH + Int64(count)))
datetime2epochms(dt::DateTime) = value(dt) - DATETIMEEPOCH

now() = DateTime(UTM(UNIXEPOCH + Int64(host(:local_milliseconds, Float64))))
now(::Type{UTC}) = DateTime(UTM(UNIXEPOCH + Int64(host(:utc_milliseconds, Float64))))
today() = Date(now())
