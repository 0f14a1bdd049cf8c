# Numbers as text.

function digit_count(n::UInt64, base::UInt64)
    count = 1
    while n >= base
        n = div_int(n, base)
        count += 1
    end
    return count
end

@inline function digits_text(magnitude::UInt64, is_negative::Bool, base::UInt64, pad::Int)
    count = max(digit_count(magnitude, base), pad) + is_negative
    text = new_string(count)
    for i in 1:count
        digit = cast(UInt8, rem_int(magnitude, base))
        set_byte!(text, count + 1 - i, digit + (digit < 0x0a ? 0x30 : 0x57))
        magnitude = div_int(magnitude, base)
    end
    is_negative && set_byte!(text, 1, 0x2d)
    return text
end

magnitude(n::MachineInteger) = is_negative(n) ? -cast(UInt64, n) : cast(UInt64, n)
@noinline decimal_text(magnitude::UInt64, is_negative::Bool) = digits_text(magnitude, is_negative, UInt64(10), 1)

print(io::IO, n::MachineInteger) = print(io, decimal_text(magnitude(n), is_negative(n)))
show(io::IO, n::MachineSigned) = print(io, n)
show(io::IO, n::MachineUnsigned) = print(io, "0x", digits_text(magnitude(n), false, UInt64(16), 2sizeof(n)))
show(io::IO, b::Bool) = print(io, b ? "true" : "false")

function float_text(x::MachineFloat)
    isnan(x) && return "NaN"
    signbit(x) && return concatenate("-", float_text(-x))
    isinf(x) && return "Inf"
    return host_string(x isa Float64 ? host(:format_float64, Int32, x) : host(:format_float32, Int32, x))
end

show(io::IO, x::MachineFloat) = print(io, float_text(x))
