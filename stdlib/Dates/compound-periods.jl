# Sums of periods that are not of one unit.

export canonicalize

struct CompoundPeriod <: AbstractTime
    counts::NTuple{11,Int64}    # one for each of UNITS
    global compound(counts) = new(counts)
end

const AnyPeriod = Union{Period,CompoundPeriod}

counts_of(c::CompoundPeriod) = getfield(c, :counts)
counts_of(p::Period) = map(U -> p isa U ? p.value : 0, UNITS)
add_counts(counts, p) = map(+, counts, counts_of(p))

CompoundPeriod(parts::Period...) = compound(fold_tuple(add_counts, counts_of(Day(0)), parts))
CompoundPeriod(parts::AbstractVector) = compound(foldl(add_counts, parts; init=counts_of(Day(0))))
CompoundPeriod(t::Time) = CompoundPeriod(Hour(t), Minute(t), Second(t), Millisecond(t), Microsecond(t), Nanosecond(t))
convert(::Type{CompoundPeriod}, p::Period) = CompoundPeriod(p)

# Calls `f` with each nonzero part, coarsest first.
each_part(f, c::CompoundPeriod) = foreach(((U, n),) -> n == 0 || f(U(n)), map(tuple, UNITS, counts_of(c)))

function periods(c::CompoundPeriod)
    parts = Period[]
    each_part(p -> push!(parts, p), c)
    return parts
end

Base.getproperty(c::CompoundPeriod, name::Symbol) = name === :periods ? periods(c) : getfield(c, name)
Base.propertynames(::CompoundPeriod) = (:periods,)

function convert(::Type{P}, c::CompoundPeriod) where {P<:Period}
    isconcretetype(P) || throw_method_error(convert, (P, c), false, "")
    total = Ref(P(0))
    each_part(p -> total[] += convert(P, p), c)
    return total[]
end
(::Type{P})(c::CompoundPeriod) where {P<:Period} = convert(P, c)

+(c::CompoundPeriod) = c
-(c::CompoundPeriod) = compound(map(-, counts_of(c)))
+(a::AnyPeriod, b::AnyPeriod) = compound(add_counts(counts_of(a), b))
-(a::AnyPeriod, b::AnyPeriod) = a + -b
zero(::Union{CompoundPeriod,Type{CompoundPeriod}}) = CompoundPeriod()

total_length(measure, c::CompoundPeriod) = sum(map((U, n) -> Float64(measure(U(n))), UNITS, counts_of(c)))
tons(c::CompoundPeriod) = total_length(tons, c)
toms(c::CompoundPeriod) = total_length(toms, c)
days(c::CompoundPeriod) = total_length(days, c)
seconds(c::CompoundPeriod) = total_length(seconds, c)

# The exact length, as months and nanoseconds.
function family_totals(p::AnyPeriod)
    sizes = map((U, n) -> Int128(n) * unit_size(U), UNITS, counts_of(p))
    return (sizes[1] + sizes[2] + sizes[3], sum(drop_elements(sizes, 3)))
end

==(a::AnyPeriod, b::AnyPeriod) = family_totals(a) == family_totals(b)

function hash(c::CompoundPeriod, h::UInt)
    months, nanoseconds = map(total -> total % Int64, family_totals(c))
    months == 0 && return hash(Nanosecond(nanoseconds), h)
    return hash(Month(months), nanoseconds == 0 ? h : hash(nanoseconds, h))
end

function isless(a::AnyPeriod, b::AnyPeriod)
    return tons(a isa Period ? CompoundPeriod(a) : a) < tons(b isa Period ? CompoundPeriod(b) : b)
end

# Spreads each family's total over its units, coarsest first. Months are never grouped into quarters.
function canonicalize(p::AnyPeriod)
    months, nanoseconds = family_totals(p)
    quarters = counts_of(p)[2] == 0 ? Int128(0) : rem(months, 12) ÷ 3
    calendar = (months ÷ 12, quarters, rem(months, 12) - 3quarters)
    spread = ((rest, counts), U) -> (rem(rest, unit_size(U)), (counts..., rest ÷ unit_size(U)))
    return compound(map(Int64, fold_tuple(spread, (nanoseconds, calendar), drop_elements(UNITS, 3))[2]))
end

function show(io::IO, c::CompoundPeriod)
    is_first = true
    for (rank, count) in enumerate(counts_of(c))
        count == 0 && continue
        is_first || print(io, ", ")
        print_count(io, count, rank)
        is_first = false
    end
    is_first && print(io, "empty period")
    return
end
