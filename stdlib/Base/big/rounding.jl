# Rounding a long binary number to fewer bits. A mode is the symbol in its type, so that it can be a run-time setting.

mode_name(::RoundingMode{name}) where {name} = name

# Whether an inexact number goes to its neighbour further from zero. `half` is the first bit that is dropped, and
# `sticky` tells whether any after it is set.
function rounds_outwards(mode::Symbol, negative::Bool, is_odd::Bool, half::Bool, sticky::Bool)
    mode === :Nearest && return half & (sticky | is_odd)
    mode === :NearestTiesAway && return half
    mode === :NearestTiesUp && return half & (sticky | !negative)
    return mode === :FromZero || mode === (negative ? :Down : :Up)
end

overflows_to_infinity(mode::Symbol, negative::Bool) = rounds_outwards(mode, negative, true, true, true)

# x / 2^count as an integer, for a count that is not negative
@noinline function rounded_shift(x::BigInt, count::Int, mode::Symbol)
    kept = shifted_down(x, count)
    (iszero(x) || low_zero_bits(x) >= count) && return kept
    half, sticky = has_magnitude_bit(x, count - 1), low_zero_bits(x) < count - 1
    return rounds_outwards(mode, is_negative(x), isodd(kept), half, sticky) ? kept + sign(x) : kept
end

# x * 2^scale as a machine float
function scaled_machine_float(::Type{T}, x::BigInt, scale::Int, mode::Symbol) where {T}
    dropped = max(bit_length(x) - precision(T), exponent(nextfloat(zero(T))) - scale, 0)
    kept = rounded_shift(x, dropped, mode)
    scale += dropped
    if bit_length(kept) + scale > exponent(floatmax(T)) + 1
        return negated_if(is_negative(x), overflows_to_infinity(mode, is_negative(x)) ? typemax(T) : floatmax(T))
    end
    return negated_if(is_negative(x), T(ldexp(Float64(abs(kept.value)), scale)))
end

# A finite x as an integer and the power of two that scales it.
function integer_and_scale(x::Float64)
    bits = bitcast(Int64, x)
    field, fraction = (bits >> 52) & 0x7ff, bits & (1 << 52 - 1)
    return (small_big(negated_if(bits < 0, field == 0 ? fraction : fraction + 1 << 52)), max(field, 1) - 1075)
end

# -1, 0 or 1 as x * 2^x_scale is below, at or above y * 2^y_scale
function compare_scaled(x::BigInt, x_scale::Int, y::BigInt, y_scale::Int)
    sign(x) == sign(y) && !iszero(x) || return cmp(sign(x.value), sign(y.value))
    order = cmp(bit_length(x) + x_scale, bit_length(y) + y_scale)
    order == 0 || return negated_if(is_negative(x), order)
    scale = min(x_scale, y_scale)
    return cmp(shifted_up(x, x_scale - scale), shifted_up(y, y_scale - scale))
end
