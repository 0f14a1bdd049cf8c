# Periods: a whole number of one unit of time.

export Period, DatePeriod, TimePeriod, Year, Quarter, Month, Week, Day, Hour, Minute, Second, Millisecond, Microsecond,
    Nanosecond

import Base: +, -, *, /, ==, isless, hash, convert, promote_rule, show, print, zero, typemin, typemax, floor, ceil,
    round, trunc, parse, tryparse

abstract type AbstractTime end
abstract type Period <: AbstractTime end
abstract type DatePeriod <: Period end
abstract type TimePeriod <: Period end

struct Year <: DatePeriod
    value::Int64
    Year(count::Number) = new(count)
end

struct Quarter <: DatePeriod
    value::Int64
    Quarter(count::Number) = new(count)
end

struct Month <: DatePeriod
    value::Int64
    Month(count::Number) = new(count)
end

struct Week <: DatePeriod
    value::Int64
    Week(count::Number) = new(count)
end

struct Day <: DatePeriod
    value::Int64
    Day(count::Number) = new(count)
end

struct Hour <: TimePeriod
    value::Int64
    Hour(count::Number) = new(count)
end

struct Minute <: TimePeriod
    value::Int64
    Minute(count::Number) = new(count)
end

struct Second <: TimePeriod
    value::Int64
    Second(count::Number) = new(count)
end

struct Millisecond <: TimePeriod
    value::Int64
    Millisecond(count::Number) = new(count)
end

struct Microsecond <: TimePeriod
    value::Int64
    Microsecond(count::Number) = new(count)
end

struct Nanosecond <: TimePeriod
    value::Int64
    Nanosecond(count::Number) = new(count)
end

# Each family converts within itself. A month has no fixed number of days, so nothing converts between them.
const FixedPeriod = Union{Week,Day,Hour,Minute,Second,Millisecond,Microsecond,Nanosecond}
const OtherPeriod = Union{Year,Quarter,Month}

const NANOSECONDS_PER_DAY = 86_400_000_000_000
const MILLISECONDS_PER_DAY = 86_400_000

# The size of a unit, in the finest unit of its family.
unit_size(::Type{Year}) = 12
unit_size(::Type{Quarter}) = 3
unit_size(::Type{Month}) = 1
unit_size(::Type{Week}) = 7NANOSECONDS_PER_DAY
unit_size(::Type{Day}) = NANOSECONDS_PER_DAY
unit_size(::Type{Hour}) = 3_600_000_000_000
unit_size(::Type{Minute}) = 60_000_000_000
unit_size(::Type{Second}) = 1_000_000_000
unit_size(::Type{Millisecond}) = 1_000_000
unit_size(::Type{Microsecond}) = 1_000
unit_size(::Type{Nanosecond}) = 1

const UNITS = (Year, Quarter, Month, Week, Day, Hour, Minute, Second, Millisecond, Microsecond, Nanosecond)

# The position in UNITS, coarsest first.
unit_rank(::Type{P}) where {P} = fold_tuple((rank, U) -> rank + (U === P || rank > 0), 0, reverse(UNITS))

same_family(P, Q) = (P <: FixedPeriod && Q <: FixedPeriod) || (P <: OtherPeriod && Q <: OtherPeriod)

value(p::Period) = p.value
default(::Union{P,Type{P}}) where {P<:Period} = P(P <: DatePeriod ? 1 : 0)

(::Type{P})(p::Period) where {P<:Period} = convert(P, p)
(::Type{P})(text::AbstractString) where {P<:Period} = P(parse(Int64, text))

function convert(::Type{P}, p::Period) where {P<:Period}
    p isa P && return p
    isconcretetype(P) && same_family(P, typeof(p)) || throw_method_error(convert, (P, p), false, "")
    from, to = unit_size(typeof(p)), unit_size(P)
    if from < to
        count, rest = divrem(p.value, to ÷ from)
        rest == 0 || throw_inexact(:divexact, Int64, p.value / (to ÷ from))
        return P(count)
    end
    factor = from ÷ to
    typemin(Int64) ÷ factor <= p.value <= typemax(Int64) ÷ factor || throw_inexact(:convert, P, p)
    return P(p.value * factor)
end

function promote_rule(::Type{P}, ::Type{Q}) where {P<:Period,Q<:Period}
    isconcretetype(P) && isconcretetype(Q) && same_family(P, Q) || return Bottom
    return is_finer(P, Q) ? P : Q
end

# Written as a walk over types, so that the answer is a constant.
is_finer(P, Q) = fold_tuple((finer, U) -> U === P ? true : U === Q ? false : finer, false, UNITS)

# The length in units of `size` nanoseconds. A year counts as 365.2425 days.
function length_in(p::Period, size::Int)
    p isa OtherPeriod && return 365.2425 / (12 ÷ unit_size(typeof(p))) * (NANOSECONDS_PER_DAY ÷ size) * p.value
    own = unit_size(typeof(p))
    return own >= size ? p.value * (own ÷ size) : div(p.value, size ÷ own)
end

tons(p::Period) = length_in(p, 1)
toms(p::Period) = length_in(p, 1_000_000)
toms(p::Union{Microsecond,Nanosecond}) = div(p.value, 1_000_000 ÷ unit_size(typeof(p)), RoundNearest)
days(p::Period) = length_in(p, NANOSECONDS_PER_DAY)
seconds(p::Period) = p isa Union{Microsecond,Nanosecond} ? tons(p) / 1.0e9 : toms(p) / 1000

zero(::Union{P,Type{P}}) where {P<:Period} = P(0)
Base.one(::Union{P,Type{P}}) where {P<:Period} = 1
Base.oneunit(p::Period) = typeof(p)(1)
Base.iszero(p::Period) = p.value == 0
Base.sleep(p::Period) = sleep(seconds(p))
Base.isfinite(::Union{P,Type{P}}) where {P<:Period} = true
typemin(::Union{P,Type{P}}) where {P<:Period} = P(typemin(Int64))
typemax(::Union{P,Type{P}}) where {P<:Period} = P(typemax(Int64))
Base.abs(p::Period) = typeof(p)(abs(p.value))
Base.sign(p::Period) = sign(p.value)
Base.signbit(p::Period) = signbit(p.value)

# Applies `op` to the counts of two periods in the finer of their units.
function on_counts(op, p::Period, q::Period)
    same_family(typeof(p), typeof(q)) || throw_method_error(op, (p, q), false, "")
    P = promote_type(typeof(p), typeof(q))
    return op(convert(P, p).value, convert(P, q).value)
end
in_finer_unit(op, p::Period, q::Period) = promote_type(typeof(p), typeof(q))(on_counts(op, p, q))

==(p::Period, q::Period) = same_family(typeof(p), typeof(q)) ? on_counts(==, p, q) : iszero(p) && iszero(q)
isless(p::Period, q::Period) = on_counts(isless, p, q)
hash(p::Period, h::UInt) = hash(p.value * unit_size(typeof(p)), h + (p isa OtherPeriod && !iszero(p)))

+(p::Period) = p
-(p::Period) = typeof(p)(-p.value)
+(p::Period, q::Period) = typeof(p) === typeof(q) ? typeof(p)(p.value + q.value) : CompoundPeriod(p, q)
-(p::Period, q::Period) = p + -q
*(p::Period, x::Real) = typeof(p)(p.value * x)
*(x::Real, p::Period) = p * x
*(p::Period, a::AbstractArray) = p .* a
*(a::AbstractArray, p::Period) = a .* p
/(p::Period, x::Real) = typeof(p)(p.value / x)
/(p::Period, q::Period) = on_counts(/, p, q)

Base.div(p::Period, q::Period, mode::RoundingMode=RoundToZero) = on_counts((a, b) -> div(a, b, mode), p, q)
Base.div(p::Period, x::Real, mode::RoundingMode=RoundToZero) = typeof(p)(div(p.value, Int64(x), mode))
Base.fld(p::Period, x::Union{Period,Real}) = div(p, x, RoundDown)
Base.cld(p::Period, x::Union{Period,Real}) = div(p, x, RoundUp)
Base.rem(p::Period, q::Period) = in_finer_unit(rem, p, q)
Base.mod(p::Period, q::Period) = in_finer_unit(mod, p, q)
Base.gcd(p::Period, q::Period) = in_finer_unit(gcd, p, q)
Base.lcm(p::Period, q::Period) = in_finer_unit(lcm, p, q)
Base.divrem(p::Period, q::Period) = (div(p, q), rem(p, q))

const UNIT_NAMES = ("year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond", "microsecond",
    "nanosecond")

print_count(io::IO, count::Int64, rank::Int) = print(io, count, " ", UNIT_NAMES[rank], abs(count) == 1 ? "" : "s")

print(io::IO, p::Period) = print_count(io, p.value, unit_rank(typeof(p)))
show(io::IO, p::Period) = print(io, typeof(p), "(", p.value, ")")
show(io::IO, ::MIME"text/plain", p::Period) = print(io, p)

Base.Broadcast.broadcastable(x::AbstractTime) = Ref(x)
