# Reading numbers from text.

export parse, tryparse

@inline byte_or_zero(s, i::Int) = i <= ncodeunits(s) ? @inbounds(codeunit(s, i)) : 0x00

# The parsers read UTF-8 bytes.
as_utf8(s::AbstractString) = s isa Union{String,SubString{String}} ? s : String(s)

@inline is_space_byte(byte::UInt8) = (byte == 0x20) | (byte - 0x09 < 0x05)

@inline function skip_ascii_space(s, i::Int)
    while is_space_byte(byte_or_zero(s, i))
        i += 1
    end
    return i
end

# The value of a digit in `base`, or 62 if the byte is neither a digit nor a letter.
@inline function digit_value(byte::UInt8, base::Int)
    byte - 0x30 < 0x0a && return Int(byte - 0x30)
    byte - 0x41 < 0x1a && return Int(byte - 0x37)
    return byte - 0x61 < 0x1a ? Int(byte) - (base <= 36 ? 87 : 61) : 62
end

function checked_base(base::Integer)
    2 <= base <= 62 || throw_invalid("invalid base: base must be 2 ≤ base ≤ 62, got $base")
    return Int(base)
end

# Most text needs no escapes, which keeps a failed `parse` cheap.
function quoted_between(before::String, s, after::String)
    start, count = ncodeunits(before) + 1, ncodeunits(s)
    text = new_string(start + count + 1 + ncodeunits(after))
    for i in 1:count
        byte = byte_or_zero(s, i)
        is_plain = (byte - 0x20 < 0x5f) & (byte != 0x22) & (byte != 0x24) & (byte != 0x5c)
        is_plain || return before * repr(String(s)) * after
        set_byte!(text, start + i, byte)
    end
    set_byte!(text, start, 0x22)
    set_byte!(text, start + count + 1, 0x22)
    copy_text!(text, 1, before)
    copy_text!(text, start + count + 2, after)
    return text
end

copy_text!(target::String, i::Int, s::String) =
    buffer_copy!(target, byte_address(target, i), s, buffer_start(s), cast(UInt32, ncodeunits(s)))

# What to do with text that is not an integer: `tryparse` gives up quietly, and `parse` says why.
give_up(problem::Symbol, s, i::Int, base::Int) = nothing

@noinline function reject_integer(problem::Symbol, s, i::Int, base::Int)
    problem === :empty && throw_invalid("input string is empty or only contains whitespace")
    problem === :overflow && throw_overflow(quoted_between("overflow parsing ", s, ""))
    problem === :short && throw_invalid(quoted_between("premature end of integer: ", s, ""))
    problem === :extra && throw_invalid(quoted_between("extra characters after whitespace in ", s, ""))
    throw_invalid(quoted_between("invalid base $base digit $(repr(s[i])) in ", s, ""))
end

function skip_space(s, i::Int)
    i = skip_ascii_space(s, i)
    while byte_or_zero(s, i) >= 0xc2 && isspace(s[i])
        i = skip_ascii_space(s, nextind(s, i))
    end
    return i
end

function parse_integer(fail, ::Type{T}, s, given_base) where {T}
    base = given_base === nothing ? 10 : checked_base(given_base)
    i = skip_space(s, 1)
    i > ncodeunits(s) && return fail(:empty, s, i, base)
    is_minus = T <: Signed && byte_or_zero(s, i) == UInt8('-')
    (is_minus || (T <: Signed && byte_or_zero(s, i) == UInt8('+'))) && (i = skip_space(s, i + 1))
    if given_base === nothing && byte_or_zero(s, i) == UInt8('0')
        letter = byte_or_zero(s, i + 1)
        base = letter == UInt8('x') ? 16 : letter == UInt8('o') ? 8 : letter == UInt8('b') ? 2 : 10
        base == 10 || (i += 2)
    end
    i > ncodeunits(s) && return fail(:short, s, i, base)
    start, n = i, zero(T)
    while (digit = digit_value(byte_or_zero(s, i), base)) < base
        step = (is_minus ? -digit : digit) % T
        if hastypemax(T) && uabs(n) > typemax(T) >> 7
            product, is_product_wrong = mul_with_overflow(n, base % T)
            is_product_wrong | add_with_overflow(product, step)[2] && return fail(:overflow, s, i, base)
        end
        n = n * (base % T) + step
        i += 1
    end
    i > ncodeunits(s) && return n
    following = skip_space(s, i)
    (i == start || following == i) && return fail(:digit, s, i, base)
    return following > ncodeunits(s) ? n : fail(:extra, s, i, base)
end

tryparse(::Type{T}, s::AbstractString; base=nothing) where {T<:Integer} = parse_integer(give_up, T, as_utf8(s), base)
parse(::Type{T}, s::AbstractString; base=nothing) where {T<:Integer} = parse_integer(reject_integer, T, as_utf8(s), base)

function tryparse(::Type{T}, c::AbstractChar; base::Integer=10) where {T<:Integer}
    digit = digit_value(isascii(c) ? UInt8(c) : 0x00, checked_base(base))
    return digit < base ? convert(T, digit) : nothing
end

function parse(::Type{T}, c::AbstractChar; base::Integer=10) where {T<:Integer}
    digit = tryparse(T, c; base)
    digit === nothing || return digit
    throw_invalid(tryparse(Int, c; base=62) === nothing ? "invalid digit: $(repr(c))" : "invalid base $base digit $(repr(c))")
end

function tryparse(::Type{Bool}, s::AbstractString; base=nothing)
    word = strip(s)
    (word == "true" || word == "false") && return word == "true"
    n = tryparse(UInt8, s; base)
    return n === nothing || n > 1 ? nothing : n == 1
end

function parse(::Type{Bool}, s::AbstractString; base=nothing)
    truth = tryparse(Bool, s; base)
    truth === nothing || return truth
    isempty(s) && throw_invalid("input string is empty")
    throw_invalid(all(isspace, s) ? "input string only contains whitespace" : "invalid Bool representation: $(repr(s))")
end

const EXACT_POWERS_OF_TEN = (
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
)

# The Float64 nearest to digits * 10^power, or NaN if that takes more than a little arithmetic to decide.
@inline function quick_decimal(digits::Int, power::Int)
    -22 <= power <= 22 || return NaN
    scale = @inbounds EXACT_POWERS_OF_TEN[abs(power)+1]
    high = Float64(digits)
    digits <= 1 << 53 && return power < 0 ? high / scale : high * scale
    exact = (high, Float64(digits - unsafe_trunc(Int, high)))
    value, error = power < 0 ? extended_quotient(exact, (scale, 0.0)) : extended_product(exact, (scale, 0.0))
    return value + error * 1.000001 == value ? value : NaN
end

# Returns the index after `word` if it stands at i in either case, and otherwise i.
function skip_word(s, i::Int, word::String)
    for k in 1:ncodeunits(word)
        byte_or_zero(s, i + k - 1) | 0x20 == byte_at(word, k) || return i
    end
    return i + ncodeunits(word)
end

@inline is_only_space_from(s, i::Int) = skip_ascii_space(s, i) > ncodeunits(s)

function parse_named_float(s, start::Int)
    following = max(skip_word(s, start, "inf"), skip_word(s, start, "infinity"), skip_word(s, start, "nan"))
    following > start && is_only_space_from(s, following) || return nothing
    return byte_or_zero(s, start) | 0x20 == UInt8('n') ? NaN : Inf
end

@noinline function parse_hard_float(s, start::Int, is_single::Bool)
    value = host(:parse_float, Float64, String(s), cast(Int32, start - 1), is_single)
    return isnan(value) ? nothing : value
end

# With `is_single`, the result is one that rounds to the right Float32.
@inline function parse_unsigned_float(s, start::Int, is_single::Bool)
    i, digits, power, point, is_too_long = start, 0, 0, 0, false
    while true
        byte = byte_or_zero(s, i)
        if byte - 0x30 < 0x0a
            is_too_long |= digits >= 900_000_000_000_000_000
            digits = 10digits + Int(byte - 0x30)
        elseif byte == UInt8('.') && point == 0
            point = i
        else
            break
        end
        i += 1
    end
    i - start == (point > 0) && return parse_named_float(s, start)
    point > 0 && (power = point + 1 - i)
    letter = byte_or_zero(s, i) | 0x20
    letter == UInt8('x') && return parse_hard_float(s, start, is_single)
    if letter == UInt8('e')
        is_minus = byte_or_zero(s, i + 1) == UInt8('-')
        i += 1 + (is_minus | (byte_or_zero(s, i + 1) == UInt8('+')))
        byte_or_zero(s, i) - 0x30 < 0x0a || return nothing
        written = 0
        while (digit = byte_or_zero(s, i) - 0x30) < 0x0a
            written = min(10written + digit, 1 << 40)
            i += 1
        end
        power += is_minus ? -written : written
    end
    is_only_space_from(s, i) || return nothing
    value = is_too_long ? NaN : quick_decimal(digits, power)
    is_doubtful = is_single && (float_bits(value) & 0x1fffffff == 0x10000000 || value > 1e38)
    return isnan(value) || is_doubtful ? parse_hard_float(s, start, is_single) : value
end

function tryparse(::Type{T}, text::AbstractString) where {T<:IEEEFloat}
    s = as_utf8(text)
    i = skip_ascii_space(s, 1)
    is_minus = byte_or_zero(s, i) == UInt8('-')
    value = parse_unsigned_float(s, i + (is_minus | (byte_or_zero(s, i) == UInt8('+'))), T !== Float64)
    return value === nothing ? nothing : T(is_minus ? -value : value)
end

function parse(::Type{T}, s::AbstractString) where {T<:Number}
    value = tryparse(T, s)
    value === nothing || return value
    throw_invalid(quoted_between("cannot parse ", as_utf8(s), T === Float64 ? " as Float64" : " as $T"))
end

function tryparse(::Type{Rational{T}}, s::AbstractString) where {T<:Integer}
    slash = findfirst(==('/'), s)
    num = tryparse(T, slash === nothing ? s : s[begin:prevind(s, slash)])
    den = slash === nothing ? one(T) : tryparse(T, chopprefix(s[nextind(s, slash):end], "/"))
    return num === nothing || den === nothing ? nothing : Rational{T}(num, den)
end

# Accepts "a", "bim" and "a ± bim", with `i` or `j` in place of `im` too.
function tryparse(::Type{Complex{T}}, text::AbstractString) where {T<:Real}
    s = String(strip(text))
    unit = endswith(s, "im") ? 2 : endswith(s, 'i') || endswith(s, 'j') ? 1 : 0
    stop = ncodeunits(s) - unit
    is_sign(i) = byte_at(s, i) in (UInt8('+'), UInt8('-')) && byte_at(s, i - 1) | 0x20 != UInt8('e')
    position = findfirst(is_sign, 2:stop)
    if unit == 0 || position === nothing
        part = tryparse(T, byte_slice(s, 1, stop))
        return part === nothing ? nothing : unit == 0 ? Complex{T}(part, 0) : Complex{T}(0, part)
    end
    re, imaginary = tryparse(T, byte_slice(s, 1, position)), tryparse(T, byte_slice(s, position + 2, stop))
    (re === nothing || imaginary === nothing) && return nothing
    return Complex{T}(re, byte_at(s, position + 1) == UInt8('-') ? -imaginary : imaginary)
end
