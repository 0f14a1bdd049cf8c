# BigInt to and from digits.

# In limbs. Below these, passing over the number once for each limb of digits is the fastest way.
const HOST_DIGITS_LIMBS = 40
const SPLIT_DIGITS_LIMBS = 60

# The largest power of `base` that is a limb, and its exponent.
function limb_power(base::Int)
    power, count = base, 1
    while power * base <= 0xffffffff
        power *= base
        count += 1
    end
    return (cast(UInt64, power), count)
end

# At least as many as |x| has.
digit_room(x::BigInt, base::Int) = div(bit_length(x), 63 - clz_int(base)) + 1

# Calls `put!(i, digit)` for the digits of |x|, where i counts up from `first`. Leading zeros may be left out.
function each_big_digit(put!, x::BigInt, base::Int, first::Int)
    a = limbs_of(x)
    if base & (base - 1) == 0
        width = ctz_int(base)
        for i in 0:cld(bit_length(x), width)-1
            put!(first + i, cast(Int, word_from_bit(a, i * width)) & (base - 1))
        end
    elseif a.count >= SPLIT_DIGITS_LIMBS || (base > 0xffffffff && !iszero(x))
        half = div(bit_length(x), 2 * (64 - clz_int(base)))
        high, low = divrem(abs(x), big_power(BigInt(base), max(half, 1)))
        half <= 1 ? put!(first, low % Int) : each_big_digit(put!, low, base, first)
        each_big_digit(put!, high, base, first + max(half, 1))
    else
        power, count = limb_power(base)
        rest = copy_limbs!(new_limbs(a.count), a)
        while rest.count > 0
            chunk = cast(Int, divide_row!(rest, rest, power))
            rest = trimmed_limbs(rest)
            i = first
            while chunk > 0
                put!(i, rem_int(chunk, base))
                chunk = div_int(chunk, base)
                i += 1
            end
            first += count
        end
    end
    return
end

# The digits of |x|, least significant first. Zero has none.
function big_digit_values(::Type{T}, x::BigInt, base::Int) where {T}
    values = zeros(T, digit_room(x, base))
    each_big_digit((i, digit) -> (values[i] = digit; nothing), x, base, 1)
    count = length(values)
    while count > 0 && iszero(values[count])
        count -= 1
    end
    return resize!(values, count)
end

@noinline function magnitude_text(x::BigInt, base::Int)
    if !is_small(x) && abs(x.value) >= HOST_DIGITS_LIMBS && base <= 36
        a = limbs_of(x)
        count = host(:big_format, Int32, a.start, limb_bytes(a.count), cast(Int32, base))
        count >= 0 && return host_string(count)
    end
    values = big_digit_values(UInt8, x, base)
    text = new_string(length(values))
    for i in 1:length(values)
        set_byte!(text, i, digit_byte(Int(@inbounds values[end+1-i]), base))
    end
    return text
end

function zeros_text(count::Int)
    text = new_string(max(count, 0))
    buffer_fill!(text, buffer_start(text), 0x30, cast(UInt32, ncodeunits(text)))
    return text
end

function big_text(x::BigInt, base::Int, pad::Int)
    text = magnitude_text(x, base)
    ncodeunits(text) < pad && (text = concatenate(zeros_text(pad - ncodeunits(text)), text))
    return is_negative(x) ? concatenate("-", text) : text
end

function string(x::BigInt; base::Integer=10, pad::Integer=1)
    2 <= abs(base) <= 62 || throw_invalid("base must be 2 ≤ base ≤ 62, got $base")
    base > 0 && return big_text(x, Int(base), Int(pad))
    values = reverse!(digits(UInt8, x; base, pad))
    return String(map(digit -> digit_byte(Int(digit), -Int(base)), values))
end

print(io::IO, x::BigInt) = print(io, big_text(x, 10, 1))
show(io::IO, x::BigInt) = print(io, x)

# The leading bits settle the count, unless the number is very close to a power of the base.
function big_digit_count(x::BigInt, base::Int)
    iszero(x) && return 0
    base & (base - 1) == 0 && return cld(bit_length(x), ctz_int(base))
    dropped = max(bit_length(x) - 64, 0)
    logarithm = (log2(Float64(magnitude_word(x, dropped))) + dropped) / log2(Float64(base))
    nearest = cast(Int, round(logarithm))
    abs(logarithm - nearest) > 1.0e-5 && return cast(Int, logarithm) + 1
    return nearest + (abs(x) >= big_power(BigInt(base), nearest))
end

function ndigits(x::BigInt; base::Integer=10, pad::Integer=1)
    abs(base) >= 2 || throw_domain_error(base, "The base must not be in `[-1, 0, 1]`.")
    count = 2 <= base <= typemax(Int) ? big_digit_count(x, Int(base)) : length(digits_by_division(BigInt, x, base))
    return max(count, Int(pad))
end

# For a negative base, or one beyond Int.
function digits_by_division(::Type{T}, x::BigInt, base::Integer) where {T}
    values = T[]
    while !iszero(x)
        digit = base < 0 ? mod(x, -base) : rem(x, base)
        push!(values, digit)
        x = div(x - digit, base)
    end
    return values
end

function digits(::Type{T}, x::BigInt; base::Integer=10, pad::Integer=1) where {T<:Integer}
    abs(base) >= 2 || throw_domain_error(base, "base must be ≥ 2 or ≤ -2")
    values = 2 <= base <= typemax(Int) ? big_digit_values(T, x, Int(base)) : digits_by_division(T, x, base)
    if is_negative(x) && 2 <= base <= typemax(Int)
        for i in 1:length(values)
            values[i] = -signed(values[i])
        end
    end
    while length(values) < pad
        push!(values, zero(T))
    end
    return values
end

# Parsing

# `base` itself for a byte that is no digit.
function big_digit_value(byte::UInt8, base::Int)
    code = Int(byte)
    0x30 <= code <= 0x39 && return min(code - 0x30, base)
    0x41 <= code <= 0x5a && return min(code - 0x37, base)
    0x61 <= code <= 0x7a && return min(code - (base <= 36 ? 0x57 : 0x3d), base)
    return base
end

# The number with the digits values[first:last], most significant first.
function big_from_digits(values::Vector{UInt8}, first::Int, last::Int, base::Int)
    power, count = limb_power(base)
    if last - first >= count * SPLIT_DIGITS_LIMBS
        middle = (first + last) >> 1
        high = big_from_digits(values, first, middle, base) * big_power(BigInt(base), last - middle)
        return high + big_from_digits(values, middle + 1, last, base)
    end
    a = new_limbs(cld(last - first + 1, count))
    for filled in 0:a.count-1
        chunk, stop = 0, last - (a.count - 1 - filled) * count
        for i in max(first, stop - count + 1):stop
            chunk = chunk * base + values[i]
        end
        set_limb!(a, filled, multiply_row!(a, low_limbs(a, filled), power, cast(UInt64, chunk)))
    end
    return big_from_limbs(a, false)
end

# White space may stand anywhere. Without a base, which is 0 here, a prefix such as 0x chooses one.
@noinline function read_big_integer(text::String, base::Int)
    values = UInt8[]
    for i in 1:ncodeunits(text)
        is_space_byte(byte_at(text, i)) || push!(values, byte_at(text, i))
    end
    isempty(values) && return nothing
    negative = values[1] == 0x2d
    first = negative || values[1] == 0x2b ? 2 : 1
    if base == 0
        letter = first < length(values) && values[first] == 0x30 ? values[first+1] : 0x00
        base = letter == 0x78 ? 16 : letter == 0x6f ? 8 : letter == 0x62 ? 2 : 10
        base == 10 || (first += 2)
    end
    first <= length(values) || return nothing
    for i in first:length(values)
        values[i] = big_digit_value(values[i], base)
        values[i] < base || return nothing
    end
    return negated_if(negative, big_from_digits(values, first, length(values), base))
end

function tryparse(::Type{BigInt}, text::AbstractString; base::Union{Nothing,Integer}=nothing)
    base === nothing || 2 <= base <= 62 || throw_invalid("invalid base: base must be 2 ≤ base ≤ 62, got $base")
    return read_big_integer(String(text), base === nothing ? 0 : Int(base))
end

function parse(::Type{BigInt}, text::AbstractString; base::Union{Nothing,Integer}=nothing)
    x = tryparse(BigInt, text; base)
    return x === nothing ? throw_invalid("invalid BigInt: $(repr(text))") : x
end

# For @big_str, which has checked the text.
big_integer_literal(text::String) = read_big_integer(text, 0)::BigInt
