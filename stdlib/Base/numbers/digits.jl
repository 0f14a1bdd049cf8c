# The digits of an integer in any base, negative ones included.

export digits, digits!, ndigits

# Returns (rest, digit) with n == rest * base + digit. In a positive base the digit has the sign of n.
@inline function split_last_digit(n::T, base::Int) where {T<:Integer}
    rest, digit = divrem(n, base)
    if base < 0
        n isa Unsigned && throw_invalid("an unsigned number has no digits in a negative base")
        digit < 0 && return (convert(T, rest + 1), Int(digit) - base)
    end
    return (T <: BitInteger ? rest % T : convert(T, rest), Int(digit))
end

function ndigits(n::Integer; base::Integer=10, pad::Integer=1)
    abs(base) >= 2 || throw_domain_error(base, "The base must not be in `[-1, 0, 1]`.")
    rest, count = n isa Bool ? Int(n) : n, 0
    while !iszero(rest)
        rest = split_last_digit(rest, Int(base))[1]
        count += 1
    end
    return max(count, Int(pad))
end
ndigits0z(n::Integer, base::Integer) = ndigits(n; base, pad=0)

digits(n::Integer; base::Integer=10, pad::Integer=1) = digits(typeof(base), n; base, pad)

function digits(::Type{T}, n::Integer; base::Integer=10, pad::Integer=1) where {T<:Integer}
    return digits!(Vector{T}(undef, ndigits(n; base, pad)), n; base)
end

function digits!(places::AbstractVector{<:Integer}, n::Integer; base::Integer=10)
    abs(base) >= 2 || throw_domain_error(base, "base must be ≥ 2 or ≤ -2")
    rest = n isa Bool ? Int(n) : n
    for i in eachindex(places)
        rest, places[i] = split_last_digit(rest, Int(base))
    end
    return places
end
