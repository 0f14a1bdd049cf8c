# The Int that has outgrown its word. Any call with such an argument, the library's own too, becomes
# `on_wide(f, args...)` if that has a method. If not, the number stays whole for as long as it is only stored and passed
# on, and whatever needs its 64 bits throws.

is_word(x) = not_int(has_limbs(x))
@inline are_words(x, y) = is_word(x) && is_word(y)
widened(x::Int) = may_be_wide(x) ? x : make_wide(x)
as_word(x::Int) = cast(Int, x)

@cold function throw_too_wide(x::Int)
    bits = bit_length(as_big(x))
    number = bits > 256 ? "an integer of " * string(bits) * " bits" : wide_text(x)
    throw_overflow_here(number * " does not fit the 64 bits that this operation needs")
end

# A number with limbs has the fields of its BigInt. Only typemin(Int) is a word and a long BigInt too.
as_big(x::Int) = is_word(x) ? BigInt(word_part(x)) : big_from_parts(word_part(x), limbs_part(x))
as_big(x) = x

function as_int(x::BigInt)
    is_least = x.value == -2 && !is_small(x) && low_word(x) == typemin(Int)
    return is_least ? make_wide(typemin(Int)) : make_wide(x.value, x.limbs)
end
as_int(x::Tuple) = map(as_int, x)
as_int(x) = x

@noinline through_big(f, args...) = as_int(f(map(as_big, args)...))

# Comparison

const Comparison = Union{typeof(==),typeof(!=),typeof(<),typeof(<=),typeof(>),typeof(>=)}

@inline on_wide(op::Comparison, x::FixedInteger, y::FixedInteger) =
    are_words(x, y) ? op(word_part(x), word_part(y)) : op(compare_wide(x, y), 0)

# Beside a word, a number with limbs is as good as infinite.
@inline function compare_wide(x, y)
    x isa Union{Int,NarrowInteger} && y isa Union{Int,NarrowInteger} || return cmp(BigInt(x), BigInt(y))
    may_be_wide(y) || return word_part(x)
    may_be_wide(x) || return -word_part(y)
    return compare_long(x, y)
end
@noinline compare_long(x::Int, y::Int) = is_word(x) ? -word_part(y) : is_word(y) ? word_part(x) : compare_large(as_big(x), as_big(y))

@inline on_wide(op::Comparison, x::Int, y::IEEEFloat) = is_word(x) ? op(word_part(x), y) : op(float_order(x, Float64(y)), 0.0)
@inline on_wide(op::Comparison, x::IEEEFloat, y::Int) = is_word(y) ? op(x, word_part(y)) : op(0.0, float_order(y, Float64(x)))

# A float with the sign of x - y, for an x with limbs.
@noinline float_order(x::Int, y::Float64) = isfinite(y) ? Float64(cmp(as_big(x), BigInt(trunc(y)))) : -y

on_wide(op::Union{Comparison,RingOperator}, x::BigInt, y::Int) = op(x, as_big(y))
on_wide(op::Union{Comparison,RingOperator}, x::Int, y::BigInt) = op(as_big(x), y)

same_integer(x::Int, y::Int) = x == y

@inline on_wide(::typeof(is_negative), x::Int) = word_part(x) < 0
@inline on_wide(f::Union{typeof(iseven),typeof(isodd)}, x::Int) = f(is_word(x) ? word_part(x) : low_word(as_big(x)))

# Integer functions

const IntegerOperation = Union{
    typeof(div),typeof(fld),typeof(cld),typeof(divrem),typeof(fldmod),typeof(gcd),typeof(gcdx),typeof(invmod),
    typeof(&),typeof(|),typeof(xor),
}

@inline on_wide(f::IntegerOperation, x::Int, y::Int) = are_words(x, y) ? f(word_part(x), word_part(y)) : through_big(f, x, y)

# A remainder is no longer than its divisor.
@inline function on_wide(f::Union{typeof(rem),typeof(mod)}, x::Int, y::Int)
    are_words(x, y) && return f(word_part(x), word_part(y))
    remainder = through_big(f, x, y)
    return may_be_wide(y) ? remainder : word_part(remainder)
end

const MixedOperation = Union{RingOperator,IntegerOperation,typeof(rem),typeof(mod)}

@inline on_wide(f::MixedOperation, x::Int, y::NarrowInteger) = f(x, cast(Int, y))
@inline on_wide(f::MixedOperation, x::NarrowInteger, y::Int) = f(cast(Int, x), y)

@inline on_wide(f::Union{typeof(div),typeof(rem)}, x::Int, y::Int, mode::RoundingMode) =
    are_words(x, y) ? f(word_part(x), word_part(y), mode) : through_big(f, x, y, mode)

@inline on_wide(::typeof(>>), x::Int, n::MachineInteger) =
    are_words(x, n) && !is_negative(n) ? word_part(x) >> word_part(n) : through_big(>>, x, n)

@inline on_wide(::typeof(~), x::Int) = -1 - x
@inline on_wide(::typeof(abs), x::Int) = promoting(abs, x)
on_wide(f::typeof(isqrt), x::Int) = is_word(x) ? f(word_part(x)) : through_big(f, x)
on_wide(::typeof(^), x::Int, n::FixedInteger) = may_be_wide(x) || !is_word(n) ? promoting(^, x, n) : x^word_part(n)

# A negative number has no end of ones, so only a word has a count of them.
on_wide(f::Union{typeof(count_ones),typeof(trailing_zeros),typeof(ispow2)}, x::Int) =
    is_word(x) || (f === count_ones && is_negative(x)) ? f(as_word(x)) : f(as_big(x))

function on_wide(::typeof(powermod), x::Int, n::Int, m::Int)
    are_words(x, n) && is_word(m) && return powermod(word_part(x), word_part(n), word_part(m))
    remainder = through_big(powermod, x, n, m)
    return may_be_wide(m) ? remainder : word_part(remainder)
end

on_wide(::typeof(widemul), x::Int, y::Int) = Int128(x * y)
on_wide(::typeof(cross_product), x::Int, y::Int) = x * y

# Floats

@inline on_wide(::Type{T}, x::Int) where {T<:IEEEFloat} = is_word(x) ? T(word_part(x)) : long_float(T, x)
@inline on_wide(::Type{AbstractFloat}, x::Int) = Float64(x)

# Inf would pass for an answer.
@noinline function long_float(::Type{T}, x::Int) where {T}
    rounded = T(as_big(x))
    return isfinite(rounded) || T !== Float64 ? rounded : throw_too_wide(x)
end

@inline on_wide(op::Union{RingOperator,typeof(/)}, x::Float64, y::Int) = op(x, Float64(y))
@inline on_wide(op::Union{RingOperator,typeof(/)}, x::Int, y::Float64) = op(Float64(x), y)

# x as a float and a power of two, which holds numbers far beyond floatmax.
function scaled_float(x::Int)
    excess = max(bit_length(as_big(x)) - 1000, 0)
    return (Float64(shifted_down(as_big(x), excess)), excess)
end

@inline on_wide(::typeof(/), x::Int, y::Int) = are_words(x, y) ? word_part(x) / word_part(y) : long_ratio(x, y)

@noinline function long_ratio(x::Int, y::Int)
    (above, up), (below, down) = scaled_float(x), scaled_float(y)
    return ldexp(above / below, up - down)
end

function on_wide(f::Union{typeof(log),typeof(log2),typeof(log10)}, x::Int)
    is_word(x) && return f(Float64(word_part(x)))
    leading, excess = scaled_float(x)
    return f(leading) + excess * f(2.0)
end

@inline on_wide(::typeof(^), x::IEEEFloat, n::Int) = x^(is_word(n) ? word_part(n) : copysign(typemax(Int) - iseven(n), word_part(n)))

# Conversion, hashing and text

on_wide(::Type{Int}, x::Int) = x
on_wide(::Type{BigInt}, x::Int) = as_big(x)
on_wide(::Type{T}, x::Int) where {T<:Union{UInt64,WideInteger}} = is_word(x) ? T(word_part(x)) : T(as_big(x))

@inline on_wide(::typeof(hash), x::Int, h::UInt) = is_word(x) ? hash(word_part(x), h) : long_hash(x, h)
on_wide(::typeof(objectid), x::Int) = is_word(x) ? objectid(word_part(x)) : long_hash(x, UInt(0))
@noinline long_hash(x::Int, h::UInt) = hash(as_big(x), h)

@noinline wide_text(x::Int) = is_word(x) ? string(word_part(x)) : big_text(as_big(x), 10, 1)

on_wide(::Union{typeof(print),typeof(show)}, io::IO, x::Int) = print(io, wide_text(x))

function on_wide(f::Union{typeof(string),typeof(digits),typeof(ndigits)}, x::Int; keywords...)
    f === string && isempty(keywords) && return wide_text(x)
    return is_word(x) ? f(word_part(x); keywords...) : f(as_big(x); keywords...)
end

on_wide(::typeof(digits), ::Type{T}, x::Int; keywords...) where {T<:Integer} =
    is_word(x) ? digits(T, word_part(x); keywords...) : digits(T, as_big(x); keywords...)
