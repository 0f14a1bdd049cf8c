# `--overflow check`: a call `f(args...)` that follows the mode becomes `checking(f, args...)` if that has a method.
# Under `promote` these serve the types other than Int, which have no wider form.

const RingOperator = Union{typeof(+),typeof(-),typeof(*)}
const FixedInteger = Union{BitInteger,Bool}

# The position is that of the user's innermost line.
@cold throw_overflow_here(message::String) = throw_overflow(message * host_string(host(:user_position, Int32)))

@cold throw_overflowed(x, operator::String, y) =
    throw_overflow_here(string(x) * " " * operator * " " * string(y) * " overflowed for type " * type_name_of(x))
@cold throw_overflowed(name::String, x) =
    throw_overflow_here(name * "(" * string(x) * ") overflowed for type " * type_name_of(x))

operator_text(op) = op === (+) ? "+" : op === (-) ? "-" : "*"

# The type of `x + y`.
sum_type(x, y) = x isa Bool && y isa Bool ? Int : promote_pair(typeof(x), typeof(y))

@inline function with_overflow(op, x::T, y::T) where {T}
    if sizeof(T) < 8
        exact = op(cast(Int, x), cast(Int, y))
        return (cast(T, exact), (exact < cast(Int, typemin(T))) | (exact > cast(Int, typemax(T))))
    end
    return op === (+) ? add_with_overflow(x, y) : op === (-) ? sub_with_overflow(x, y) : mul_with_overflow(x, y)
end

@inline function checked_result(op, x::T, y::T) where {T}
    result, has_overflowed = with_overflow(op, x, y)
    has_overflowed && throw_overflowed(x, operator_text(op), y)
    return result
end

@inline function checking(op::RingOperator, x::FixedInteger, y::FixedInteger)
    T = sum_type(x, y)
    return T <: Signed && !(x isa Bool && y isa Bool) ? checked_result(op, x % T, y % T) : op(x, y)
end

@inline checking(::typeof(-), x::BitSigned) = checked_result(-, zero(x), x)
@inline checking(::typeof(abs), x::BitSigned) = x == typemin(x) ? throw_overflowed("abs", x) : abs(x)

# x^n and whether it has overflowed, for n ≥ 0. A square is taken only if the result contains it.
function power_with_overflow(x::T, n::Integer) where {T}
    result = one(T)
    while true
        if isodd(n)
            result, has_overflowed = with_overflow(*, result, x)
            has_overflowed && return (result, true)
        end
        n >>= 1
        iszero(n) && return (result, false)
        x, has_overflowed = with_overflow(*, x, x)
        has_overflowed && return (result, true)
    end
end

function checking(::typeof(^), x::BitSigned, n::FixedInteger)
    n < 0 && return x^n
    result, has_overflowed = power_with_overflow(x, n)
    has_overflowed && throw_overflowed(x, "^", n)
    return result
end

@inline checking(::typeof(length), r::UnitRange{Int}) = checked_result(+, checked_result(-, last(r), first(r)), 1)

function checking(::typeof(spanning_step), ref::BitSigned, step::BitSigned, count::Int)
    checking(+, ref, checking(*, count, step))
    return step
end
