# Numbers as text.

export bitstring

function decimal_length(n::UInt64)
    count, limit = 1, cast(UInt64, 10)
    while (n >= limit) & (count < 20)
        count, limit = count + 1, limit * cast(UInt64, 10)
    end
    return count
end

# Writes the last `count` digits of n from `address` on, and returns what is left of n.
@inline function put_digits!(owner, address::UInt32, count::Int, n::UInt64)
    while count > 0
        count -= 1
        rest = div_int(n, cast(UInt64, 10))
        buffer_store!(owner, address, count, 0x30 + cast(UInt8, n - rest * cast(UInt64, 10)))
        n = rest
    end
    return n
end

magnitude(n::MachineInteger) = is_negative(n) ? -cast(UInt64, n) : cast(UInt64, n)

@noinline function decimal_text(magnitude::UInt64, is_negative::Bool)
    text = new_string(decimal_length(magnitude) + cast(Int, is_negative))
    put_digits!(text, buffer_start(text), ncodeunits(text), magnitude)
    is_negative && set_byte!(text, 1, 0x2d)
    return text
end

function hexadecimal_text(n::UInt64, count::Int)
    text = new_string(count)
    for i in 1:count
        set_byte!(text, i, byte_at("0123456789abcdef", cast(Int, shr_int(n, 4 * (count - i))) & 15 + 1))
    end
    return text
end

print_decimal(io::IO, n::UInt64, is_negative::Bool) = print(io, decimal_text(n, is_negative))
print(io::IO, n::MachineInteger) = print_decimal(io, magnitude(n), is_negative(n))
print(io::IO, n::WideInteger) = print(io, text_in_base(n, 10, 1))
show(io::IO, n::BitSigned) = print(io, n)
show(io::IO, n::MachineUnsigned) = print(io, "0x", hexadecimal_text(magnitude(n), 2sizeof(n)))
show(io::IO, n::UInt128) = print(io, "0x", text_in_base(n, 16, 32))

function string(n::Union{BitInteger,Bool}; base=nothing, pad=nothing)
    n isa Bool && return base === nothing && pad === nothing ? (n ? "true" : "false") : string(Int(n); base, pad)
    n isa MachineInteger && base === nothing && pad === nothing && return decimal_text(magnitude(n), is_negative(n))
    return text_in_base(n, base === nothing ? 10 : Int(base), pad === nothing ? 1 : Int(pad))
end

# Up to base 36 the digits are 0-9 and a-z. Beyond it they are 0-9, A-Z and a-z.
digit_byte(digit::Int, base::Int) = (digit + (digit < 10 ? 48 : base <= 36 ? 87 : digit < 36 ? 55 : 61)) % UInt8

function text_in_base(n::BitInteger, base::Int, pad::Int)
    2 <= abs(base) <= 62 || throw_domain_error(base, "base must satisfy 2 ≤ abs(base) ≤ 62")
    has_minus = is_negative(n) && base > 0
    count = ndigits(n; base, pad) + has_minus
    text = new_string(count)
    for i in 1:count
        n, digit = split_last_digit(n, base)
        set_byte!(text, count + 1 - i, digit_byte(abs(digit), abs(base)))
    end
    has_minus && set_byte!(text, 1, 0x2d)
    return text
end

bitstring(x::FixedWidthNumber) = text_in_base(x isa IEEEFloat ? float_bits(x) : unsigned(x), 2, 8sizeof(x))
function bitstring(x)
    isprimitivetype(typeof(x)) || throw_invalid("$(typeof(x)) not a primitive type")
    return text_in_base(to_word(x), 2, 8sizeof(x))
end

# The type that the enclosing container has already named, which its elements need not show again.
announced_type(io::IO) = typeinfo(io) isa Union ? nonmissingtype(without_member(typeinfo(io), Nothing)) : typeinfo(io)

print(io::IO, b::Bool) = print(io, b ? "true" : "false")
show(io::IO, b::Bool) = announced_type(io) === Bool ? print(io, b ? "1" : "0") : print(io, b)

# The shortest text that reads back as x. With `is_short` it has at most six significant digits.
function float_text(x::IEEEFloat, is_short::Bool=false, has_f_exponent::Bool=false)
    x isa Float64 && !is_short && has_quick_text(x) && return quick_float_text(x)
    return host_string(host(:format_float, Int32, Float64(x), cast(Int32, sizeof(x)), is_short, has_f_exponent))
end

string(x::IEEEFloat) = float_text(x)
print(io::IO, x::Union{Float16,Float32}) = print(io, float_text(x, is_compact(io)))
show(io::IO, x::Float64) = print(io, float_text(x, is_compact(io)))

function show(io::IO, x::T) where {T<:Union{Float16,Float32}}
    text = float_text(x, is_compact(io), T === Float32)
    (is_compact(io) || announced_type(io) === T) && return print(io, text)
    isfinite(x) || return print(io, text, T === Float32 ? "32" : "16")
    T === Float16 && return print(io, "Float16(", text, ")")
    print(io, text, iszero(x) || 1.0f-4 <= abs(x) < 1.0f6 ? "f0" : "")
end
