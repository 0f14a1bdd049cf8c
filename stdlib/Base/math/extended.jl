# Arithmetic on pairs (high, low) that stand for high + low, which carry about twice the precision of a Float64.

export fma, evalpoly

const Extended = Tuple{Float64,Float64}

# The rounded sum and its error.
@inline function exact_sum(a::Float64, b::Float64)
    sum = a + b
    b_share = sum - a
    return (sum, (a - (sum - b_share)) + (b - b_share))
end

# The same for |a| >= |b|.
@inline function exact_ordered_sum(a::Float64, b::Float64)
    sum = a + b
    return (sum, (a - sum) + b)
end

# x rounded to 26 bits. Products of such halves are exact.
@inline leading_half(x::Float64) = bitcast(Float64, (float_bits(x) + 0x0000000004000000) & 0xfffffffff8000000)

# The rounded product and its error, by Dekker's method: WebAssembly has no fused multiply-add.
@inline function exact_product(a::Float64, b::Float64)
    a_high, b_high = leading_half(a), leading_half(b)
    a_low, b_low = a - a_high, b - b_high
    product = a * b
    return (product, (((a_high * b_high - product) + a_high * b_low) + a_low * b_high) + a_low * b_low)
end

@inline function extended_sum(a::Extended, b::Extended)
    high, low = exact_sum(a[1], b[1])
    return exact_ordered_sum(high, low + (a[2] + b[2]))
end

@inline function extended_product(a::Extended, b::Extended)
    high, low = exact_product(a[1], b[1])
    return exact_ordered_sum(high, low + (a[1] * b[2] + a[2] * b[1]))
end

@inline function extended_quotient(a::Extended, b::Extended)
    q = a[1] / b[1]
    high, low = exact_product(q, b[1])
    return exact_ordered_sum(q, (((a[1] - high) - low) + (a[2] - q * b[2])) / b[1])
end

@inline function extended_sqrt(a::Extended)
    root = sqrt_float(a[1])
    high, low = exact_product(root, root)
    return (root, (((a[1] - high) - low) + a[2]) / 2root)
end

# A sum that is inexact gets an odd last bit, so that it can be rounded again without harm.
function sum_rounded_to_odd(a::Float64, b::Float64)
    sum, error = exact_sum(a, b)
    (iszero(error) || isodd(float_bits(sum)) || !isfinite(sum)) && return sum
    return bitcast(Float64, signbit(error) == signbit(sum) ? float_bits(sum) + 1 : float_bits(sum) - 1)
end

fma(x::Number, y::Number, z::Number) = fused(promote(x, y, z)...)

fused(x::T, y::T, z::T) where {T} = T <: AbstractFloat ? fma(x, y, z) : x * y + z
fma(x::T, y::T, z::T) where {T<:Union{Float16,Float32}} = T(sum_rounded_to_odd(Float64(x) * Float64(y), Float64(z)))

# Boldo and Melquiond's method. The result is the sum of the two parts, rounded.
@inline function fused_parts(x::Float64, y::Float64, z::Float64)
    product, product_error = exact_product(x, y)
    sum, sum_error = exact_sum(product, z)
    return (sum, sum_rounded_to_odd(sum_error, product_error))
end

function fma(x::Float64, y::Float64, z::Float64)
    is_moderate = (0x1p-900 < abs(x * y) < 0x1p900) & (abs(x) + abs(y) + abs(z) < 0x1p1000)
    return is_moderate ? +(fused_parts(x, y, z)...) : scaled_fma(x, y, z)
end

@noinline function scaled_fma(x::Float64, y::Float64, z::Float64)
    (isfinite(x) && isfinite(y) && !iszero(x) && !iszero(y)) || return x * y + z
    iszero(z) && return x * y
    (a, a_power), (b, b_power), (c, c_power) = frexp(x), frexp(y), frexp(z)
    power = a_power + b_power
    (!isfinite(z) || c_power - power > 200) && return z
    high, low = exact_sum(fused_parts(a, b, ldexp(c, max(c_power - power, -200)))...)
    result = ldexp(high, power)
    # A subnormal result was rounded again, which went the wrong way if `high` alone was a tie.
    lost = high - ldexp(result, -power)
    is_false_tie = abs(lost) == ldexp(1.0, -1075 - power) && lost * low > 0
    return is_false_tie ? result + copysign(0x1p-1074, lost) : result
end

@inline function evalpoly(x, coefficients::Tuple)
    return fold_tuple((sum, c) -> muladd(x, sum, c), last(coefficients), tail(reverse(coefficients)))
end

function evalpoly(x, coefficients::AbstractVector)
    sum = coefficients[end]
    for i in lastindex(coefficients)-1:-1:firstindex(coefficients)
        sum = muladd(x, sum, coefficients[i])
    end
    return sum
end
