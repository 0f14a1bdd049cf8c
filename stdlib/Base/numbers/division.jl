# Quotients and remainders under each rounding mode. An integer type need only define `div` and `rem`, and a float `rem`.

export div, ÷, rem, %, mod, fld, cld, divrem, fldmod, mod1, fld1, fldmod1

const ÷ = div
const % = rem

rem(x::Real, y::Real) = promoted(rem, x, y)
div(x::Real, y::Real) = is_one_type(AbstractFloat, x, y) ? round((x - rem(x, y)) / y) : promoted(div, x, y)

is_one_type(Kind, x, y) = x isa Kind && typeof(x) === typeof(y)

function mod(x::Real, y::Real)
    typeof(x) === typeof(y) || return promoted(mod, x, y)
    r = rem(x, y)
    iszero(r) && return x isa AbstractFloat ? copysign(r, y) : r
    return (r > zero(r)) != (y > zero(y)) ? r + y : r
end

function fld(x::Real, y::Real)
    is_one_type(AbstractFloat, x, y) && return round((x - mod(x, y)) / y)
    is_one_type(Integer, x, y) || is_mixed_sign(x, y) || return promoted(fld, x, y)
    q = div(x, y)
    return !iszero(rem(x, y)) && signbit(x) != signbit(y) ? q - one(q) : q
end

function cld(x::Real, y::Real)
    is_one_type(AbstractFloat, x, y) && return round((x - mod(x, -y)) / y)
    is_one_type(Integer, x, y) || is_mixed_sign(x, y) || return promoted(cld, x, y)
    q = div(x, y)
    return !iszero(rem(x, y)) && signbit(x) == signbit(y) ? q + one(q) : q
end

# Between a signed and an unsigned integer, `div` and `rem` have the signedness of x, and `mod` has that of y.
is_mixed_sign(x, y) = x isa BitInteger && y isa BitInteger && (x isa Signed) != (y isa Signed)
uabs(x::Integer) = x isa BitSigned ? unsigned(abs(x)) : abs(x)

div(x::BitSigned, y::BitUnsigned) = flipsign(signed(div(uabs(x), y)), x)
div(x::BitUnsigned, y::BitSigned) = flipsign(div(x, uabs(y)), y)
rem(x::BitSigned, y::BitUnsigned) = flipsign(signed(rem(uabs(x), y)), x)
rem(x::BitUnsigned, y::BitSigned) = rem(x, uabs(y))

function mod(x::BitSigned, y::BitUnsigned)
    r = rem(uabs(x), y)
    return x < 0 && !iszero(r) ? y - r : r
end

function mod(x::BitUnsigned, y::BitSigned)
    r = signed(rem(x, y))
    return y < 0 && !iszero(r) ? r + y : r
end

rem(x::Integer, ::Type{Integer}) = x
mod(x::Integer, ::Type{T}) where {T<:Integer} = rem(x, T)

function div(x::Real, y::Real, mode::RoundingMode)
    mode === RoundToZero && return div(x, y)
    mode === RoundDown && return fld(x, y)
    mode === RoundUp && return cld(x, y)
    mode === RoundFromZero && return signbit(x) == signbit(y) ? cld(x, y) : fld(x, y)
    q = div(x, y)
    is_nearer_away(q, x, y, mode) || return q
    return signbit(x) == signbit(y) ? q + one(q) : q - one(q)
end

function rem(x::Real, y::Real, mode::RoundingMode)
    mode === RoundToZero && return rem(x, y)
    mode === RoundDown && return mod(x, y)
    mode === RoundUp && return mod(x, -y)
    mode === RoundFromZero && return mod(x, signbit(x) == signbit(y) ? -y : y)
    r = rem(x, y)
    # A float quotient may be too large to show whether it is odd.
    q = r isa AbstractFloat ? Int(abs(rem(x, 2y)) >= abs(y)) : div(x, y)
    is_nearer_away(q, x, y, mode) || return r
    return signbit(x) == signbit(y) ? r - y : r + y
end

# Whether x / y rounds to the integer after its truncation q.
function is_nearer_away(q, x, y, mode)
    r = rem(x, y)
    behind = r isa Integer ? uabs(r) : abs(r)
    ahead = (r isa Integer ? uabs(y) : abs(y)) - behind
    behind == ahead || return behind > ahead
    return mode === RoundNearest ? isodd(q) : mode === RoundNearestTiesAway || signbit(x) == signbit(y)
end

divrem(x, y) = (div(x, y), rem(x, y))
divrem(x, y, mode::RoundingMode) = (div(x, y, mode), rem(x, y, mode))
fldmod(x, y) = (fld(x, y), mod(x, y))

function mod1(x::Real, y::Real)
    # An index that wraps around is mostly in range already, and a test is much cheaper than a division.
    x isa Int && y isa Int && 0 < x <= y && return x
    m = mod(x, y)
    return iszero(m) ? oftype(m, y) : m
end

fld1(x::Real, y::Real) = x isa Integer && y isa Integer ? cld(x, y) : fld(x - mod1(x, y) + y, y)
fldmod1(x::Real, y::Real) = (fld1(x, y), mod1(x, y))
