# Integer arithmetic that reports overflow. `Base.Checked` exports these names.

function add_with_overflow(x::T, y::T) where {T<:BitInteger}
    sum = x + y
    T === Int && return (sum, add_overflows(x, y))
    return (sum, T <: Signed ? is_negative(xor(sum, x) & xor(sum, y)) : sum < x)
end

function sub_with_overflow(x::T, y::T) where {T<:BitInteger}
    difference = x - y
    T === Int && return (difference, sub_overflows(x, y))
    return (difference, T <: Signed ? is_negative(xor(x, y) & xor(difference, x)) : x < y)
end

function mul_with_overflow(x::T, y::T) where {T<:BitInteger}
    product = x * y
    T === Int && return (product, mul_overflows(x, y))
    sizeof(T) < 8 && return (product, widemul(x, y) != product)
    sizeof(T) == 8 && return (product, mul_hi(x, y) != (T <: Signed ? product >> 63 : zero(T)))
    return (product, y == -1 ? x == typemin(T) : !iszero(y) && div(product, y) != x)
end

# Bools widen, and integers of unlimited size cannot overflow.
add_with_overflow(x::T, y::T) where {T<:Integer} = (x + y, false)
sub_with_overflow(x::T, y::T) where {T<:Integer} = (x - y, false)
mul_with_overflow(x::T, y::T) where {T<:Integer} = (x * y, false)

@cold throw_overflow(message::String) = throw(OverflowError(message))
@cold throw_operation_overflow(x, operator::String, y) =
    throw_overflow("$x $operator $y overflowed for type $(type_name_of(x))")

@inline function checked_operation(with_overflow, operator::String, a, b)
    x, y = promote(a, b)
    result, has_overflowed = with_overflow(x, y)
    has_overflowed && throw_operation_overflow(x, operator, y)
    return result
end

checked_add(x::Integer, y::Integer) = checked_operation(add_with_overflow, "+", x, y)
checked_sub(x::Integer, y::Integer) = checked_operation(sub_with_overflow, "-", x, y)
checked_mul(x::Integer, y::Integer) = checked_operation(mul_with_overflow, "*", x, y)
checked_add(x, rest...) = fold_tuple((a, b) -> checked_add(a::Integer, b::Integer), x, rest)
checked_mul(x, rest...) = fold_tuple((a, b) -> checked_mul(a::Integer, b::Integer), x, rest)
checked_neg(x::Integer) = checked_sub(zero(x), x)

function checked_abs(x::Integer)
    x isa BitSigned && x == typemin(x) && throw_overflow("checked arithmetic: cannot compute |x| for x = $x::$(typeof(x))")
    return abs(x)
end

checked_length(r) = length(r)
function checked_length(r::OrdinalRange{<:MachineInteger})
    isempty(r) || 0 <= step_count(r) < typemax(Int) || throw_overflow("the length of $r overflows")
    return length(r)
end

# Division always checks.
checked_div(x::Integer, y::Integer) = div(x, y)
checked_rem(x::Integer, y::Integer) = rem(x, y)
checked_fld(x::Integer, y::Integer) = fld(x, y)
checked_mod(x::Integer, y::Integer) = mod(x, y)
checked_cld(x::Integer, y::Integer) = cld(x, y)

function checked_pow(x::Integer, n::Integer)
    n <= 0 && return x^n
    half = checked_pow(x, n >> 1)
    return isodd(n) ? checked_mul(half, half, x) : checked_mul(half, half)
end
