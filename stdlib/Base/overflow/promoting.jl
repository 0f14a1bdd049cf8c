# `--overflow promote`: a call `f(args...)` that follows the mode becomes `promoting(f, args...)` if that has a method.
# These are the ways in which an Int can outgrow its word. Their arguments may be wide already.

# What `+`, `-` and `*` call when words do not suffice.
@noinline wide_add(x::Int, y::Int) = as_int(as_big(x) + as_big(y))
@noinline wide_sub(x::Int, y::Int) = as_int(as_big(x) - as_big(y))
@noinline wide_mul(x::Int, y::Int) = as_int(as_big(x) * as_big(y))

const NarrowInteger = Union{Bool,Int8,Int16,Int32,UInt8,UInt16,UInt32}

# An operator with a wide operand is exact wherever it is written.
@inline promoting(op::RingOperator, x::Int, y::NarrowInteger) = op(widened(x), cast(Int, y))
@inline promoting(op::RingOperator, x::NarrowInteger, y::Int) = op(cast(Int, x), widened(y))
promoting(op::RingOperator, x::Int, y::Int128) = checked_result(op, Int128(x), y)
promoting(op::RingOperator, x::Int128, y::Int) = checked_result(op, x, Int128(y))
@inline promoting(::typeof(abs), x::Int) = is_negative(x) ? -widened(x) : x

function promoting(::typeof(^), x::Int, n::FixedInteger)
    if are_words(x, n)
        n < 0 && return word_part(x)^word_part(n)
        result, has_overflowed = power_with_overflow(word_part(x), word_part(n))
        has_overflowed || return result
    end
    return through_big(^, x, n)
end

@inline function promoting(::typeof(<<), x::Int, n::MachineInteger)
    word, count = word_part(x), word_part(n)
    is_exact = are_words(x, n) && 0 <= count < 64 && shr_int(shl_int(word, count), count) == word
    return is_exact ? shl_int(word, count) : through_big(<<, x, n)
end

@inline function promoting(f::Union{typeof(div),typeof(fld),typeof(cld)}, x::Int, y::Int)
    is_safe = are_words(x, y) && !sub_overflows(0, word_part(x))
    return is_safe ? f(word_part(x), word_part(y)) : through_big(f, x, y)
end

function promoting(::typeof(gcd), x::Int, y::Int)
    is_safe = are_words(x, y) && (word_part(x) | word_part(y)) != typemin(Int)
    return is_safe ? gcd(word_part(x), word_part(y)) : through_big(gcd, x, y)
end

function promoting(::typeof(lcm), x::Int, y::Int)
    return iszero(x) || iszero(y) ? 0 : promoting(abs, widened(x) * div(y, promoting(gcd, x, y)))
end

promoting(f::Union{typeof(gcd),typeof(lcm)}, x::Int, y::Int, z::Int, rest::Int...) =
    fold_tuple((a, b) -> promoting(f, a, b), x, (y, z, rest...))
promoting(f::Union{typeof(gcd),typeof(lcm)}, values::AbstractArray{Int}) =
    foldl((a, b) -> promoting(f, a, b), values; init=f === gcd ? 0 : 1)

promoting(::typeof(factorial), n::Int) = n <= 20 ? factorial(as_word(n)) : through_big(factorial, n)

# The middle of row 66 of Pascal's triangle is the last that fits a word.
promoting(::typeof(binomial), n::Int, k::Int) =
    0 <= n <= 66 && is_word(k) ? binomial(word_part(n), word_part(k)) : through_big(binomial, n, k)

promoting(f::Union{typeof(nextpow),typeof(prevpow)}, base::Int, x::Int) = through_big(f, base, x)

# The terms of a Rational{Int}
@inline promoting(::typeof(exact_add), x::Int, y::Int) = widened(x) + y
@inline promoting(::typeof(exact_sub), x::Int, y::Int) = widened(x) - y
@inline promoting(::typeof(exact_mul), x::Int, y::Int) = widened(x) * y
@inline promoting(::typeof(exact_neg), x::Int) = -widened(x)

promoting(::typeof(spanning_step), ref::Int, step::Int, count::Int) = widened(step)

# Conversions to Int

@inline promoting(::Type{Int}, x::MachineFloat) = abs(x) < 0x1p63 ? Int(x) : int_from_large_float(Float64(x))
@noinline int_from_large_float(x::Float64) = isfinite(x) ? as_int(BigInt(x)) : Int(x)

promoting(::Type{Int}, x::Union{UInt64,WideInteger,BigInt}) = as_int(BigInt(x))

function promoting(::typeof(tryparse), ::Type{Int}, text::AbstractString; base=nothing)
    return parse_integer(read_if_too_long, Int, as_utf8(text), base)
end

function promoting(::typeof(parse), ::Type{Int}, text::AbstractString; base=nothing)
    n = promoting(tryparse, Int, text; base)
    return n === nothing ? parse(Int, text; base) : n
end

function read_if_too_long(problem::Symbol, text, i::Int, base::Int)
    problem === :overflow || return nothing
    digits = String(strip(text))
    any(isspace, digits) && return nothing
    # Which base a prefix such as 0x has chosen does not show from here.
    n = something(read_big_integer(digits, base), Some(base == 10 ? nothing : read_big_integer(digits, 0)))
    return n === nothing ? nothing : as_int(n)
end

# Asking for the low bits is the way to wrap on purpose.
@inline promoting(::typeof(rem), x::Int, ::Type{T}) where {T<:FixedInteger} =
    is_word(x) ? word_part(x) % T : as_big(x) % T
