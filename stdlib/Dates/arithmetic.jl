# Adding periods to dates and times, and rounding to a multiple of a period.

+(x::TimeType) = x
-(a::Date, b::Date) = Day(value(a) - value(b))
-(a::Dated, b::Dated) = Millisecond(value(DateTime(a)) - value(DateTime(b)))
-(a::Time, b::Time) = Nanosecond(value(a) - value(b))
+(d::Date, t::Time) = DateTime(d, t)
+(t::Time, d::Date) = DateTime(d, t)

+(d::Date, p::Union{Week,Day}) = Date(UTD(value(d) + days(p)))
+(dt::DateTime, p::FixedPeriod) = DateTime(UTM(value(dt) + toms(p)))
+(t::Time, p::TimePeriod) = Time(Nanosecond(value(t) + tons(p)))

# A day that the new month lacks becomes its last day.
function +(x::Dated, p::OtherPeriod)
    y, m, d = yearmonthday(x)
    years, months = fldmod(m - 1 + p.value * unit_size(typeof(p)), 12)
    return x + Day(totaldays(y + years, months + 1, min(d, daysinmonth(y + years, months + 1))) - days(x))
end

function +(x::TimeType, c::CompoundPeriod)
    moved = Ref(x)
    each_part(p -> moved[] += p, c)
    return moved[]
end

+(p::AnyPeriod, x::TimeType) = x + p
-(x::TimeType, p::AnyPeriod) = x + -p

# Calendar arithmetic is not associative, so the periods are gathered and then applied coarsest first.
+(x::TimeType, p::Period, q::Period, rest::Period...) = x + +(p, q, rest...)

check_resolution(p::Period) = p.value >= 1 || throw(DomainError(p))
floor_multiple(count, size) = count - mod(count, size)

# Multiples count from the year 0, and weeks from its first Monday.
function floor(d::Date, p::DatePeriod)
    check_resolution(p)
    if p isa OtherPeriod
        years, months = fldmod(floor_multiple(12year(d) + month(d) - 1, p.value * unit_size(typeof(p))), 12)
        return Date(years, months + 1)
    end
    epoch = p isa Week ? DATEEPOCH + 2 : DATEEPOCH
    return Date(UTD(epoch + floor_multiple(value(d) - epoch, days(p))))
end

floor(dt::DateTime, p::DatePeriod) = DateTime(floor(Date(dt), p))

function floor(dt::DateTime, p::TimePeriod)
    check_resolution(p)
    return epochms2datetime(floor_multiple(datetime2epochms(dt), Millisecond(p).value))
end

floor(t::Time, p::TimePeriod) = (check_resolution(p); Time(Nanosecond(floor_multiple(value(t), tons(p)))))
floor(x::FixedPeriod, p::FixedPeriod) = (check_resolution(p); p * fld(x, p))

const Roundable = Union{TimeType,FixedPeriod}

floorceil(x::Roundable, p::Period) = (below = floor(x, p); (below, below == x ? below : below + p))
ceil(x::Roundable, p::Period) = floorceil(x, p)[2]

function round(x::Roundable, p::Period, mode::RoundingMode=RoundNearestTiesUp)
    below, above = floorceil(x, p)
    mode === RoundDown && return below
    mode === RoundUp && return above
    mode === RoundNearestTiesUp || throw(DomainError(p))
    x isa Period && return 2 * mod(x, p) < p ? below : above
    return (x isa Time ? 2 * (x - below) < p : x - below < above - x) ? below : above
end

floor(x::Roundable, ::Type{P}) where {P<:Period} = floor(x, P(1))
ceil(x::Roundable, ::Type{P}) where {P<:Period} = ceil(x, P(1))
round(x::Roundable, ::Type{P}, mode::RoundingMode=RoundNearestTiesUp) where {P<:Period} = round(x, P(1), mode)
trunc(x::TimeType, ::Type{P}) where {P<:Period} = floor(x, P)
floor(::Type{Date}, x::Dated, ::Type{P}) where {P<:Period} = Date(floor(x, P))
ceil(::Type{Date}, x::Dated, ::Type{P}) where {P<:Period} = Date(ceil(x, P))
round(::Type{Date}, x::Dated, ::Type{P}) where {P<:Period} = Date(round(x, P))
