# A number held as the unevaluated sum of two floats. It lets a range remember that its step is 1/10 and not 0.1.

struct TwicePrecision{T}
    hi::T
    lo::T
end

const Twice64 = TwicePrecision{Float64}

TwicePrecision{Float64}(x::Real) = (hi = Float64(x); Twice64(hi, x isa Float64 ? 0.0 : Float64(x - hi)))
TwicePrecision{Float64}(n::Int) = twice_sum(Float64(n & -4294967296), Float64(n & 4294967295))
(::Type{T})(x::TwicePrecision) where {T<:Number} = T(x.hi + x.lo)
convert(::Type{T}, x::TwicePrecision) where {T<:Number} = T(x)
convert(::Type{Twice64}, x::Real) = Twice64(x)
zero(::Type{TwicePrecision{T}}) where {T} = TwicePrecision(zero(T), zero(T))

# The exact sum, given that `large` has the greater magnitude.
@inline function twice_ordered_sum(large, small)
    hi = large + small
    return TwicePrecision(hi, (large - hi) + small)
end

@inline twice_sum(x, y) = abs(y) > abs(x) ? twice_ordered_sum(y, x) : twice_ordered_sum(x, y)

# Dekker's exact product: halves of 26 bits multiply without rounding.
function twice_product(x::Float64, y::Float64)
    hi = x * y
    isfinite(hi) || return TwicePrecision(hi, hi)
    x_hi, y_hi = rounded_upper_half(x), rounded_upper_half(y)
    x_lo, y_lo = x - x_hi, y - y_hi
    return TwicePrecision(hi, ((x_hi * y_hi - hi) + x_hi * y_lo + x_lo * y_hi) + x_lo * y_lo)
end

rounded_upper_half(x::Float64) = bitcast(Float64, (bitcast(Int, x) + 67108864) & -134217728)

clear_low_bits(x::Float64, count::Int) = bitcast(Float64, bitcast(Int, x) & (-1 << count))
clear_low_bits(x::Float32, count::Int) = bitcast(Float32, bitcast(Int32, x) & (Int32(-1) << count))
clear_low_bits(x::AbstractFloat, count::Int) = reinterpret(typeof(x), reinterpret(UInt16, x) & (0xffff << count))

# Moves the last `count` bits of `hi` into `lo`, so that `hi` times an integer of `count` bits is exact.
function with_spare_bits(x::Twice64, count::Int)
    hi = clear_low_bits(x.hi, count)
    return TwicePrecision(hi, (x.hi - hi) + x.lo)
end

-(x::TwicePrecision) = TwicePrecision(-x.hi, -x.lo)
-(x::TwicePrecision, y::Union{TwicePrecision,Real}) = x + -y
-(x::Real, y::TwicePrecision) = -y + x
+(x::Real, y::TwicePrecision) = y + x
*(x::Real, y::TwicePrecision) = y * x

function +(x::Twice64, y::Real)
    total = twice_sum(x.hi, Float64(y))
    return twice_ordered_sum(total.hi, total.lo + x.lo)
end

function +(x::Twice64, y::Twice64)
    total = twice_sum(x.hi, y.hi)
    return twice_ordered_sum(total.hi, abs(x.hi) > abs(y.hi) ? total.lo + y.lo + x.lo : total.lo + x.lo + y.lo)
end

function *(x::Twice64, y::Twice64)
    product = twice_product(x.hi, y.hi)
    (product.hi == 0.0 || !isfinite(product.hi)) && return TwicePrecision(product.hi, product.hi)
    return twice_ordered_sum(product.hi, (x.hi * y.lo + x.lo * y.hi) + product.lo)
end

*(x::Twice64, y::Real) = y == 0 ? Twice64(x.hi * y, x.lo * y) : x * Twice64(Float64(y))

function *(x::Twice64, n::Int)
    n == 0 && return TwicePrecision(x.hi * n, x.lo * n)
    spread = with_spare_bits(x, 64 - leading_zeros(abs(n) - 1))
    return twice_ordered_sum(spread.hi * n, spread.lo * n)
end

function /(x::Twice64, divisor::Real)
    y = Float64(divisor)
    hi = x.hi / y
    (hi == 0.0 || !isfinite(hi)) && return TwicePrecision(hi, hi)
    back = twice_product(hi, y)
    return twice_ordered_sum(hi, (((x.hi - back.hi) - back.lo) + x.lo) / y)
end

function /(x::Twice64, y::Twice64)
    quotient = x / y.hi
    return quotient + -quotient.hi * y.lo / y.hi
end

twice_sqrt(x::Twice64) = (root = sqrt(x.hi); twice_ordered_sum(root, Float64(x - twice_product(root, root)) / 2root))

# log(m × 2^k) = k log 2 + 2 atanh((m - 1) / (m + 1)), and with m near 1 the series gains five bits a term.
function twice_log(x::Twice64)
    k = round(Int, log2(x.hi))
    m = Twice64(ldexp(x.hi, -k), ldexp(x.lo, -k))
    z = (m - 1.0) / (m + 1.0)
    series = foldl((total, n) -> total * z * z + Twice64(2.0) / n, 41:-2:1; init=zero(Twice64))
    return Twice64(0.6931471805599453, 2.3190468138462996e-17) * Float64(k) + series * z
end
