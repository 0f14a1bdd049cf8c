# A Char holds the UTF-8 bytes of a character from the top of 32 bits down, so malformed text survives in it.

export codepoint

char_bits(c::Char) = bitcast(UInt32, c)
ncodeunits(c::Char) = max(1, 4 - trailing_zeros(char_bits(c)) >> 3)

function codepoint(c::Char)
    bits = char_bits(c)
    bits < 0x80000000 && return bits >> 24
    count = leading_zeros(~bits)
    packed = (bits & (0xffffffff >> count)) >> (32 - 8count)
    return packed & 0x7f | (packed & 0x7f00) >> 2 | (packed & 0x7f0000) >> 4 | (packed & 0x7f000000) >> 6
end

function Char(n::Integer)
    point = UInt32(n)
    point < 0x80 && return bitcast(Char, point << 24)
    spread = point & 0x3f | (point << 2) & 0x3f00 | (point << 4) & 0x3f0000 | (point << 6) & 0x3f000000
    return bitcast(Char, point < 0x800 ? spread << 16 | 0xc0800000 : point < 0x10000 ? spread << 8 | 0xe0808000 : spread | 0xf0808080)
end

(::Type{T})(c::AbstractChar) where {T<:Number} = T(codepoint(c))
==(a::Char, b::Char) = eq_int(a, b)
isless(a::Char, b::Char) = lt_int(a, b)
-(a::AbstractChar, b::AbstractChar) = Int(a) - Int(b)
+(c::Char, n::Integer) = Char(Int(c) + n)
-(c::Char, n::Integer) = Char(Int(c) - n)

function print(io::IO, c::Char)
    for i in 1:ncodeunits(c)
        write(io, cast(UInt8, char_bits(c) >> (32 - 8i)))
    end
end

show(io::IO, c::Char) = print(io, "'", c, "'")
