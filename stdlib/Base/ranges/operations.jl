# What can be done with a range without visiting its elements.

copy(r::AbstractRange) = r

@inline function check_subrange(r::AbstractRange, s::AbstractRange)
    isempty(s) || (in_bounds(Int(first(s)), length(r)) && in_bounds(Int(last(s)), length(r))) ||
        throw_bounds_error(r, (s,))
    return
end

const IndexRange = OrdinalRange{<:Union{Signed,Unsigned}}

getindex(r::AbstractRange, ::Colon) = r

@inline function getindex(r::Union{OrdinalRange,CountedRange}, s::IndexRange)
    @boundscheck check_subrange(r, s)
    return subrange(r, s)
end

function subrange(r::OrdinalRange{T}, s) where {T}
    r isa OneTo && s isa OneTo && return OneTo{T}(last(s))
    start = range_element(r, Int(first(s)))
    r isa AbstractUnitRange && s isa AbstractUnitRange && return UnitRange{T}(start, start + (length(s) - 1))
    by = step(r) * step(s)
    return StepRange{T,typeof(by)}(start, by, start + (length(s) - 1) * by)
end

# The new reference is the element of `s` that lies nearest to the old one.
function subrange(r::StepRangeLen{T}, s) where {T}
    len, by = length(s), Int(step(s))
    offset = nearest_index(1.0 + (r.offset - Int(first(s))) / by, max(len, 1))
    distance = Int(first(s)) + (offset - 1) * by - r.offset
    stride = by == 1 || (len < 2 && r isa TwiceRange) ? r.step : scaled_step(r.step * by, len, offset)
    return StepRangeLen{T}(distance == 0 ? oftype(r.ref + 0r.step, r.ref) : r.ref + distance * r.step, stride, len, offset)
end

scaled_step(step, len, offset) = step isa Twice64 ? with_spare_bits(step, index_bits(Float64, len, offset)) : step

subrange(r::LinRange{T}, s) where {T} =
    LinRange{T}(range_element(r, Int(first(s))), range_element(r, Int(last(s))), length(s))

negated_step(r::OrdinalRange) = step(r) isa Unsigned ? -signed(step(r)) : -step(r)

reverse(r::OrdinalRange) = last(r):negated_step(r):first(r)
reverse(r::LinRange) = typeof(r)(r.stop, r.start, r.len)

function reverse(r::StepRangeLen)
    isempty(r) && return typeof(r)(precise_element(r, 0), -r.step, 0)
    return typeof(r)(r.ref, -r.step, r.len, r.len - r.offset + 1)
end

function ==(r::OrdinalRange, s::OrdinalRange)
    (isempty(r) || isempty(s)) && return isempty(r) && isempty(s)
    return first(r) == first(s) && last(r) == last(s) && (first(r) == last(r) || step(r) == step(s))
end

# Membership

in(x::Integer, r::AbstractUnitRange{<:Integer}) = (first(r) <= x) & (x <= last(r))
in(x::AbstractChar, r::StepRange{<:AbstractChar}) = is_within(x, r) && (step(r) == 1 || (x - first(r)) % step(r) == 0)

function in(x::Real, r::AbstractRange{<:Real})
    is_within(x, r) || return false
    iszero(step(r)) && return true
    x isa Integer && r isa OrdinalRange{<:Integer} && return mod(x, step(r)) == mod(first(r), step(r))
    i = round(Int, (x - first(r)) / step(r)) + 1
    return in_bounds(i, length(r)) && range_element(r, i) == x
end

is_falling(r::AbstractRange) = step(r) < zero(step(r))
is_within(x, r::AbstractRange) = !isempty(r) && (is_falling(r) ? last(r) <= x <= first(r) : first(r) <= x <= last(r))

function issubset(r::AbstractUnitRange{<:Integer}, s::AbstractUnitRange{<:Integer})
    return isempty(r) || (first(s) <= first(r) && last(r) <= last(s))
end

intersect(r::OneTo, s::OneTo) = OneTo(min(last(r), last(s)))
intersect(r::AbstractUnitRange{<:Integer}, s::AbstractUnitRange{<:Integer}) = max(first(r), first(s)):min(last(r), last(s))
intersect(r::AbstractUnitRange{<:Integer}, i::Integer) = intersect(i, r)

function intersect(i::Integer, r::AbstractUnitRange{<:Integer})
    return i < first(r) ? (first(r):i) : i > last(r) ? (i:last(r)) : (i:i)
end

# The common elements are those of one residue class, by the Chinese remainder theorem. They keep the direction of `r`.
function intersect(r::OrdinalRange{T}, s::OrdinalRange{S}) where {T<:Union{Integer,AbstractChar},S<:Union{Integer,AbstractChar}}
    (T <: Integer) == (S <: Integer) || return collect(T, x for x in r if x in s)
    is_falling(r) && return reverse(intersect(reverse(r), s))
    is_falling(s) && return intersect(r, reverse(s))
    divisor, coefficient, _ = gcdx(step(r), step(s))
    period = div(step(s), divisor)
    by, gap = step(r) * period, first(s) - first(r)
    (isempty(r) || isempty(s) || !iszero(rem(gap, divisor))) && return first(r):by:first(r)-1
    common = first(r) + step(r) * mod(mod(div(gap, divisor), period) * coefficient, period)
    low = max(first(r), first(s))
    return low+mod(common - low, by):by:min(last(r), last(s))
end

# Reductions

@cold throw_empty_range() = throw_invalid("range must be non-empty")

minimum(r::AbstractRange) = isempty(r) ? throw_empty_range() : min(first(r), last(r))
maximum(r::AbstractRange) = isempty(r) ? throw_empty_range() : max(first(r), last(r))
extrema(r::AbstractRange) = (minimum(r), maximum(r))
argmin(r::AbstractRange) = isempty(r) ? throw_empty_range() : is_falling(r) ? length(r) : 1
argmax(r::AbstractRange) = isempty(r) ? throw_empty_range() : step(r) > zero(step(r)) ? length(r) : 1

# The even factor of n(n - 1) is halved first, so that the result wraps as the plain sum would.
function sum(r::AbstractRange{T}) where {T<:Real}
    n = T <: Signed && r isa OrdinalRange ? (isempty(r) ? zero(T) + 0 : step_count(r) + 1) : length(r)
    return n * first(r) + (iseven(n) ? step(r) * (n - 1) * (n >> 1) : step(r) * n * ((n - 1) >> 1))
end

function sum(r::TwiceRange{T}) where {T<:Real}
    steps = Twice64(length(r)) * Twice64(r.len + 1 - 2r.offset) / 2
    return T(r.step * steps + r.ref * Twice64(length(r)))
end

issorted(r::AbstractRange) = length(r) <= 1 || !is_falling(r)
sort(r::AbstractRange) = r isa AbstractUnitRange || issorted(r) ? r : reverse(r)
sort!(r::AbstractUnitRange) = r
sortperm(r::AbstractRange) = r isa AbstractUnitRange ? (1:length(r)) : issorted(r) ? (1:1:length(r)) : (length(r):-1:1)

mod(i::Integer, r::AbstractUnitRange{<:Integer}) = mod(i - first(r), length(r)) + first(r)
clamp(x::Integer, r::AbstractUnitRange{<:Integer}) = clamp(x, first(r), last(r))
