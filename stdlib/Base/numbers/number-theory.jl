# Divisors, modular arithmetic, powers and counting.

export gcd, lcm, gcdx, invmod, powermod, isqrt, ispow2, nextpow, prevpow, nextprod, factorial, binomial

gcd(x::Real) = abs(x)
lcm(x::Real) = abs(x)
gcd(x::Real, y::Real, z::Real, rest::Real...) = fold_tuple(gcd, gcd(gcd(x, y), z), rest)
lcm(x::Real, y::Real, z::Real, rest::Real...) = fold_tuple(lcm, lcm(lcm(x, y), z), rest)
gcd(values::AbstractArray{<:Real}) = foldl(gcd, values; init=zero(eltype(values)))
lcm(values::AbstractArray{<:Real}) = isempty(values) ? one(eltype(values)) : abs(foldl(lcm, values))

function gcd(x::Real, y::Real)
    is_mixed_sign(x, y) && return gcd(promote(uabs(x), uabs(y))...)
    typeof(x) === typeof(y) || return promoted(gcd, x, y)
    x isa Integer || throw_method_error(gcd, (x, y), false, "")
    while !iszero(y)
        x, y = y, rem(x, y)
    end
    return abs(x)
end

# Stein's algorithm, which needs no division.
function gcd(x::T, y::T) where {T<:BitInteger}
    a, b = uabs(x), uabs(y)
    if iszero(a) | iszero(b)
        a |= b
    else
        twos = trailing_zeros(a | b)
        a >>= trailing_zeros(a)
        while !iszero(b)
            b >>= trailing_zeros(b)
            a, b = min(a, b), max(a, b) - min(a, b)
        end
        a <<= twos
    end
    is_negative(a % T) && throw_overflow("gcd($x, $y) overflows")
    return a % T
end

function lcm(x::Real, y::Real)
    is_mixed_sign(x, y) && return lcm(promote(uabs(x), uabs(y))...)
    typeof(x) === typeof(y) || return promoted(lcm, x, y)
    x isa Integer || throw_method_error(lcm, (x, y), false, "")
    return iszero(x) || iszero(y) ? zero(x) : checked_abs(checked_mul(x, div(y, gcd(x, y))))
end

gcdx(x::Real, y::Real) = promoted(gcdx, x, y)
gcdx(x::Real) = (abs(x), oftype(numerator(x), sign(x)))

function gcdx(x::Integer, y::Integer)
    a, b = promote(x, y)
    iszero(a) && iszero(b) && return (a, a, a)
    u, next_u, v, next_v = one(a), zero(a), zero(a), one(a)
    while !iszero(b)
        q, r = divrem(a, b)
        a, b = b, r
        u, next_u = next_u, u - q * next_u
        v, next_v = next_v, v - q * next_v
    end
    return a < 0 ? (-a, -u, -v) : (a, u, v)
end

function gcdx(x::Real, y::Real, z::Real, rest::Real...)
    common, u, v = gcdx(x, y)
    overall, w, others... = gcdx(common, z, rest...)
    return (overall, u * w, v * w, others...)
end

function invmod(n::Integer, modulus::Integer)
    iszero(modulus) && throw_domain_error(modulus, "`m` must not be 0.")
    common, inverse, _ = gcdx(mod(n, modulus), modulus)
    isone(common) || throw_domain_error((n, modulus), "Greatest common divisor is $common.")
    # An unsigned coefficient that should be negative has wrapped around.
    return inverse isa BitUnsigned && signed(inverse) < 0 ? inverse + modulus : mod(inverse, modulus)
end

invmod(n::BitInteger) = invmod(n, typeof(n))

# An odd number is its own inverse modulo 8, and each Newton step doubles the bits that are right.
function invmod(n::BitInteger, ::Type{T}) where {T<:BitInteger}
    isodd(n) || throw_domain_error(n, "Argument must be odd.")
    inverse = n % T
    while !isone(inverse * (n % T))
        inverse *= T(2) - inverse * (n % T)
    end
    return inverse
end

function multiply_modulo(x::T, y::T, modulus::T) where {T<:Integer}
    T <: MachineInteger && (uabs(x) | uabs(y)) >> 31 == 0 && 0 < modulus <= typemax(Int) &&
        return mod(Int(x) * Int(y), Int(modulus)) % T
    return T <: BitInteger ? mod(widemul(x, y), modulus) % T : mod(x * y, modulus)
end

function powermod(x::Integer, power::Integer, modulus::T) where {T<:Integer}
    square = convert(T, power < 0 ? invmod(x, modulus) : mod(x, modulus))
    result = mod(one(T), modulus)
    n = uabs(power)
    while !iszero(n)
        isodd(n) && (result = multiply_modulo(result, square, modulus))
        square = multiply_modulo(square, square, modulus)
        n >>= 1
    end
    return result
end

function isqrt(n::Integer)
    root = unsafe_trunc(n isa Bool ? Int : typeof(n), sqrt(n))
    # A Newton step from any estimate lands on the root or just above it.
    n > 1 << 52 && (root = (root + div(n, root)) >> 1)
    return oftype(n, n > 1 << 52 && root > div(n, root) ? root - one(root) : root)
end

ispow2(n::Integer) = n > 0 && count_ones(n) == 1
ispow2(x::AbstractFloat) = x > 0 && frexp(x)[1] == 0.5
ispow2(x::Rational) = ispow2(x.num) && ispow2(x.den)
ispow2(z::Number) = isreal(z) && ispow2(real(z))

function nextpow(base::Real, x::Real)
    x <= 0 && throw_domain_error(x, "`x` must be positive.")
    base <= 1 && throw_domain_error(base, "`a` must be greater than 1.")
    x <= 1 && return one(base)
    below = prevpow(base, x)
    below == x && return below
    return base isa Integer ? checked_mul(below, base) : base^(round(Int, log(base, below)) + 1)
end

function prevpow(base::Real, x::Real)
    x < 1 && throw_domain_error(x, "`x` must be ≥ 1.")
    base <= 1 && throw_domain_error(base, "`a` must be greater than 1.")
    if base isa Integer
        power = one(x isa Integer ? promote_typeof(base, x) : typeof(base))
        while power <= fld(x, base)
            power = checked_mul(power, base)
        end
        return power
    end
    n = round(Int, log(base, x))
    return base^n <= x ? base^n : base^(n - 1)
end

nextprod(factors::Union{Tuple{Vararg{Integer}},AbstractVector{<:Integer}}, x::Real) =
    least_product(factors, 1, 1, ceil(Int, x))

# The least multiple of `product` by powers of factors[i:end] that reaches `target`.
function least_product(factors, i::Int, product::Int, target::Int)
    product >= target && return product
    i > length(factors) && return typemax(Int)
    without = least_product(factors, i + 1, product, target)
    larger, has_overflowed = mul_with_overflow(product, Int(factors[i]))
    return has_overflowed || larger <= product ? without : min(without, least_product(factors, i, larger, target))
end

function factorial(n::Integer)
    n < 0 && throw_domain_error(n, "`n` must not be negative.")
    if n isa BitInteger && n > (n isa Int128 ? 33 : n isa UInt128 ? 34 : 20)
        throw_overflow("$n is too large to look up in the table; consider using `factorial(big($n))` instead")
    end
    product = one(n isa MachineBits && sizeof(n) < 8 ? Int : typeof(n))
    for factor in 2:Int(n)
        product *= factor
    end
    return product
end

binomial(n::Integer, k::Integer) = promoted(binomial, n, k)

function binomial(n::T, k::T) where {T<:Integer}
    k < 0 && return zero(T)
    top = n < 0 ? k - n - one(T) : n
    k > top && return zero(T)
    result, i = one(T), one(T)
    while i <= min(k, top - k)
        # result * (top - i + 1) is a multiple of i, and cancelling first keeps the product in range.
        reduced, divisor = divgcd(result, i)
        result, has_overflowed = mul_with_overflow(reduced, div(top - i + one(T), divisor))
        has_overflowed && throw_overflow("binomial($n, $k) overflows")
        i += one(T)
    end
    return n < 0 && isodd(k) ? -result : result
end

function binomial(x::Number, k::Integer)
    result = oftype(x / one(k), k >= 0)
    for i in 1:k
        result *= (x - (i - 1)) / i
    end
    return result
end
