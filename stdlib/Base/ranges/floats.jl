# Making ranges of floats. Where the arguments are simple fractions, as 0.1 is, the range is built from the fractions,
# and each element is then the float nearest to its exact value: (0:0.1:1)[4] is 0.3.

is_binary_float(x) = x isa Union{Float16,Float32,Float64}
significand_width(x) = x isa Float64 ? 53 : x isa Float32 ? 24 : 11

# The first convergent of the continued fraction that rounds to `x`. Once the terms grow large it gives the convergent
# before, which can have the denominator 0.
function simple_fraction(x::T) where {T}
    limit = x isa Float64 ? 16777216 : 2048
    above, below, previous_above, previous_below = 1, 0, 0, 1
    remainder = x
    while abs(remainder) <= T(limit)
        whole = cast(Int, Float64(trunc(remainder)))
        above, previous_above = whole * above + previous_above, above
        below, previous_below = whole * below + previous_below, below
        max(abs(above), abs(below)) <= limit || return (previous_above, previous_below)
        T(above) / T(below) == x && break
        remainder = one(T) / (remainder - T(whole))
    end
    return (above, below)
end

is_fraction(x::T, above::Int, below::Int) where {T} = below != 0 && T(Float64(above) / Float64(below)) == x

# (a, b, denominator) with x ≈ a / denominator and y ≈ b / denominator. The denominator is 0 if there is none.
function common_fractions(x::T, y::T, x_below::Int, y_below::Int) where {T}
    (x_below == 0 || y_below == 0) && return (0, 0, 0)
    below = x_below * div_int(y_below, gcd(x_below, y_below))
    a, b = Float64(round(x * T(below))), Float64(round(y * T(below)))
    max(abs(a), abs(b)) <= Float64(1 << significand_width(x)) || return (0, 0, 0)
    return (cast(Int, a), cast(Int, b), below)
end

function exact_denominator(x)
    above, below = simple_fraction(x)
    return is_fraction(x, above, below) ? below : 0
end

# The bits that the step must leave free for its products with the indices to be exact.
function index_bits(::Type{T}, len::Int, offset::Int) where {T}
    len < 2 && return 0
    return min((significand_width(zero(T)) + 1) >> 1, 65 - leading_zeros(max(offset - 1, len - offset) - 1))
end

# For narrower floats, a Float64 has precision enough.
function precise_range(::Type{T}, ref::Twice64, step::Twice64, len::Int, offset::Int) where {T}
    T === Float64 && return StepRangeLen{T,Twice64,Twice64,Int}(ref, step, len, offset)
    return StepRangeLen{T,Float64,Float64,Int}(Float64(ref), Float64(step), len, offset)
end

literal_range(start::T, step, len::Int) where {T} = precise_range(T, Twice64(start), Twice64(step), len, 1)

nearest_index(position::Float64, len::Int) = position > 1.0 ? cast(Int, round(min(position, Float64(len)))) : 1

# The reference is the element nearest to zero, whose relative error would otherwise be the largest.
function fraction_range(::Type{T}, start::Int, step::Int, len::Int, below::Int) where {T}
    is_trivial = len < 2 || step == 0
    offset = is_trivial ? 1 : nearest_index(1.0 - start / step, len)
    precise = with_spare_bits(Twice64(step) / below, is_trivial ? 0 : index_bits(T, len, offset))
    return precise_range(T, Twice64(start + (offset - 1) * step) / below, precise, len, offset)
end

lies_between(a, x, b) = a <= x <= b || b <= x <= a

@noinline function float_colon(start::T, step::T, stop::T) where {T<:AbstractFloat}
    iszero(step) && throw_invalid("range step cannot be zero")
    is_binary_float(start) || return StepRangeLen(start, step, max(0, floor(Int, (stop - start) / step) + 1))
    from, by, below = common_fractions(start, step, exact_denominator(start), exact_denominator(step))
    to, to_below = simple_fraction(stop)
    if below != 0 && by * to_below != 0 && is_fraction(stop, to, to_below)
        len = max(0, div(below * to - to_below * (from - by), by * to_below))
        # The products above can overflow.
        reaches = lies_between(start, start + (len - 1) * step, stop + step / 2)
        reaches && !lies_between(start, start + len * step, stop) && return fraction_range(T, from, by, len, below)
    end
    steps = (stop - start) / step
    steps < zero(T) && return literal_range(start, step, 0)
    count = round(Int, steps)
    reached = start + count * step
    return literal_range(start, step, start < stop < reached || start > stop > reached ? count : count + 1)
end

@noinline function float_range_by(start::T, step::T, len::Int) where {T}
    from, by, below = common_fractions(start, step, exact_denominator(start), exact_denominator(step))
    return below == 0 ? literal_range(start, step, len) : fraction_range(T, from, by, len, below)
end

@noinline function float_range_to(start::T, stop::T, len::Int) where {T}
    check_range_ends(start, stop, len)
    len < 2 && return precise_range(T, Twice64(start), Twice64(start, -stop), len, 1)
    start == stop && return literal_range(start, zero(T), len)
    from, to, below = common_fractions(start, stop, simple_fraction(start)[2], simple_fraction(stop)[2])
    is_fraction(start, from, below) && is_fraction(stop, to, below) && return fraction_range_to(T, from, to, len, below)
    return fitted_range(start, stop, len)
end

function fraction_range_to(::Type{T}, start::Int, stop::Int, len::Int, below::Int) where {T}
    check_range_ends(start, stop, len)
    from, to = Twice64(start), Twice64(stop)
    (len < 2 || start == stop) && return precise_range(T, from / below, (from - to) / below, len, 1)
    offset = nearest_index(from.hi / (from.hi - to.hi) * (len - 1) + 1.0, len)
    divisor = Float64(len - 1) * below
    ref = (from * Twice64(len - offset) + to * Twice64(offset - 1)) / divisor
    return precise_range(T, ref, with_spare_bits((to - from) / divisor, index_bits(T, len, offset)), len, offset)
end

# Takes a rough reference and step, and then chooses their low parts so that both ends come out exactly.
function fitted_range(start::T, stop::T, len::Int) where {T}
    isfinite(start) && isfinite(stop) || throw_invalid("start and stop must be finite")
    scale = isfinite(stop - start) ? 1 : len
    span = stop / scale - start / scale
    offset = nearest_index(Float64(-(start / span) / scale * (len - 1) + 1), len)
    before, after = offset - 1, len - offset
    ref, rough = before == 0 ? start : stop, span / (len - 1) * scale
    if before > 0 && after > 0
        t = before / (len - 1)
        ref = T((1 - t) * start + t * stop)
        rough = before < after ? (ref - start) / before : (stop - ref) / after
    end
    len == 2 && !isfinite(rough) && return precise_range(T, Twice64(start), Twice64(-start, stop), len, 1)
    steepest = (prevfloat(floatmax(T)) - abs(ref)) / max(before, after)
    step = clear_low_bits(clamp(rough, -steepest, steepest), index_bits(T, len, offset))
    low, high = twice_sum(-before * step, ref), twice_sum(after * step, ref)
    low_error, high_error = (start - low.hi) - low.lo, (stop - high.hi) - high.lo
    correction = (high_error - low_error) / (len - 1)
    return precise_range(T, Twice64(ref, low_error + before * correction), Twice64(step, correction), len, offset)
end
