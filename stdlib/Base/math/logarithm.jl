# Logarithms and inverse hyperbolic functions, from x = 2^k * (1 + r) / c with |r| < 2^-7 and c from a table.

export log, log2, log10, log1p, asinh, acosh, atanh

const EXTENDED_LOG_2 = (0.6931471805599453, 2.3190468138462996e-17)

# Returns (high, low, r) with log(x) = high + low + log(1 + r), for a positive and finite x. r is exact.
@inline function reduce_logarithm(x::Float64)
    bits = bitcast(Int64, x)
    x < 0x1p-1022 && (bits = bitcast(Int64, x * 0x1p52) - 52 << 52)
    offset = bits - signed(0x3fe6b00000000000)
    k = Float64(offset >> 52)
    z = bitcast(Float64, bits - offset >> 52 << 52)
    i = 3(offset >> 45 & 127)
    c, log_high, log_low = @inbounds (LOG_TABLE[i+1], LOG_TABLE[i+2], LOG_TABLE[i+3])
    z_high = leading_half(z)
    r = (z_high * c - 1.0) + (z - z_high) * c
    return (k * 0.6931471805598903 + log_high, k * 5.497923018708371e-14 + log_low, r)
end

# log(1 + r) - r + r^2/2
@inline function log_series_tail(r::Float64, square::Float64)
    early = (1.0 / 3.0 - r * 0.25) + square * (0.2 - r * (1.0 / 6.0))
    late = (1.0 / 7.0 - r * 0.125) + square * (1.0 / 9.0 - r * 0.1)
    return r * square * (early + square * square * late)
end

has_finite_log(x::Float64) = (x > 0.0) & (x < Inf)

@noinline function log_limit(name::String, x::Float64)
    x < 0.0 && throw_needs_complex(name, "a negative real argument", x)
    return iszero(x) ? -Inf : x
end

@cold function throw_needs_complex(name::String, argument::String, x)
    advice = " but will only return a complex result if called with a complex argument. Try "
    throw_domain_error(x, name * " was called with " * argument * advice * name * "(Complex(x)).")
end

function log(x::Float64)
    has_finite_log(x) || return log_limit("log", x)
    whole, whole_low, r = reduce_logarithm(x)
    high, low = exact_ordered_sum(whole, r)
    square = r * r
    return high + ((low + whole_low - 0.5square) + log_series_tail(r, square))
end

# Good to about 68 bits.
@inline function extended_log(x::Float64)
    whole, whole_low, r = reduce_logarithm(x)
    linear, linear_error = exact_ordered_sum(whole, r)
    square, square_error = exact_product(r, r)
    high, low = exact_ordered_sum(linear, -0.5square)
    return exact_ordered_sum(high, (low + linear_error + whole_low - 0.5square_error) + log_series_tail(r, square))
end

function log_of_extended(x::Extended)
    high, low = extended_log(x[1])
    return high + (low + x[2] / x[1])
end

function log2(x::Float64)
    has_finite_log(x) || return log_limit("log2", x)
    return extended_product(extended_log(x), (1.4426950408889634, 2.0355273740931033e-17))[1]
end

function log10(x::Float64)
    has_finite_log(x) || return log_limit("log10", x)
    return extended_product(extended_log(x), (0.4342944819032518, 1.098319650216765e-17))[1]
end

function log1p(x::Float64)
    abs(x) < 0x1p-20 && return x - x * x * (0.5 - x / 3.0)
    x < -1.0 && throw_needs_complex("log1p", "a real argument < -1", x)
    return has_finite_log(1.0 + x) ? log_of_extended(exact_sum(1.0, x)) : log_limit("log1p", 1.0 + x)
end

function log(base::Number, x::Number)
    base === ℯ && return log(x)
    b, y = promote(base, x)
    return log(y) / log(b)
end

# log(x + sqrt(x^2 + addend)), for an addend of ±1.
function log_with_root(x::Float64, addend::Float64)
    x < 0x1p28 || return isfinite(x) ? extended_sum(extended_log(x), EXTENDED_LOG_2)[1] : x
    return log_of_extended(extended_sum((x, 0.0), extended_sqrt(extended_sum(exact_product(x, x), (addend, 0.0)))))
end

asinh(x::Float64) = copysign(abs(x) < 0x1p-20 ? x - x^3 / 6.0 : log_with_root(abs(x), 1.0), x)

function acosh(x::Float64)
    x < 1.0 && throw_domain_error(x, "acosh(x) is only defined for x ≥ 1.")
    return x == 1.0 ? 0.0 : log_with_root(x, -1.0)
end

function atanh(x::Float64)
    abs(x) > 1.0 && throw_domain_error(x, "atanh(x) is only defined for |x| ≤ 1.")
    abs(x) < 0x1p-20 && return x + x^3 / 3.0
    abs(x) < 1.0 || return x * Inf
    return 0.5 * log_of_extended(extended_quotient(exact_ordered_sum(1.0, x), exact_ordered_sum(1.0, -x)))
end
