# A Char holds the UTF-8 bytes of a character from the top of 32 bits down, so malformed text survives in it.

export codepoint, isvalid

struct InvalidCharError{T<:AbstractChar} <: Exception
    char::T
end

struct CodePointError{T<:Integer} <: Exception
    code::T
end

@cold throw_invalid_char(c) = throw(InvalidCharError(c))
@cold throw_code_point_error(n) = throw(CodePointError(n))

char_bits(c::Char) = bitcast(UInt32, c)
char_byte(c::Char, i::Int) = cast(UInt8, shr_int(char_bits(c), 32 - 8i))
is_single_byte(c::Char) = char_bits(c) & 0x00ffffff == 0x00000000

# The character that a byte is on its own.
byte_char(byte::UInt8) = bitcast(Char, shl_int(cast(UInt32, byte), 24))

ncodeunits(c::Char) = 4 - trailing_zeros(char_bits(c) | 0x01000000) >> 3
ncodeunits(c::AbstractChar) = ncodeunits(Char(c))

# Whether the first byte announces another count of continuation bytes than follows it.
function ismalformed(c::Char)
    bits = char_bits(c)
    announced = leading_zeros(~bits)
    announced == 0 && return !is_single_byte(c)
    announced == ncodeunits(c) > 1 || return true
    return xor(bits & 0x00c0c0c0, 0x00808080) >> (32 - 8announced) != 0
end

# Whether fewer bytes would do for the same code point.
function isoverlong(c::Char)
    bits = char_bits(c)
    return (bits >> 25 == 0x60) | (bits >> 21 == 0x0704) | (bits >> 20 == 0x0f08)
end

ismalformed(::AbstractChar) = false
isoverlong(::AbstractChar) = false
has_code_point(c::AbstractChar) = !ismalformed(c) && !isoverlong(c)

# The code point of a character that is not malformed, though it may be overlong.
function decode_overlong(c::Char)
    bits = char_bits(c)
    bits < 0x80000000 && return bits >> 24
    count = leading_zeros(~bits)
    packed = (bits & (0xffffffff >> count)) >> (32 - 8count)
    return packed & 0x7f | (packed & 0x7f00) >> 2 | (packed & 0x7f0000) >> 4 | (packed & 0x7f000000) >> 6
end

@inline codepoint(c::Char) = char_bits(c) < 0x80000000 ? char_bits(c) >> 24 : multibyte_code_point(c)
@noinline multibyte_code_point(c::Char) = has_code_point(c) ? decode_overlong(c) : throw_invalid_char(c)

@inline Char(point::UInt32) = point < 0x00000080 ? bitcast(Char, point << 24) : multibyte_char(point)

@noinline function multibyte_char(point::UInt32)
    point < 0x00200000 || throw_code_point_error(point)
    spread = point & 0x3f | (point << 2) & 0x3f00 | (point << 4) & 0x3f0000 | (point << 6) & 0x3f000000
    point < 0x00000800 && return bitcast(Char, spread << 16 | 0xc0800000)
    return bitcast(Char, point < 0x00010000 ? spread << 8 | 0xe0808000 : spread | 0xf0808080)
end

Char(c::Char) = c
AbstractChar(x::Number) = Char(x)
(::Type{T})(x::Number) where {T<:AbstractChar} = x isa UInt32 ? throw_method_error(T, (x,), false, "") : T(UInt32(x))
(::Type{T})(c::AbstractChar) where {T<:AbstractChar} = c isa T ? c : T(UInt32(codepoint(c)))
(::Type{T})(c::AbstractChar) where {T<:Number} = T(codepoint(c))
convert(::Type{T}, x::Union{Number,AbstractChar}) where {T<:AbstractChar} = x isa T ? x : T(x)
convert(::Type{T}, c::AbstractChar) where {T<:Number} = T(c)
rem(c::AbstractChar, ::Type{T}) where {T<:Number} = rem(codepoint(c), T)

typemin(::Type{Char}) = bitcast(Char, 0x00000000)
typemax(::Type{Char}) = bitcast(Char, 0xffffffff)
widen(::Type{T}) where {T<:AbstractChar} = T

isvalid(c::AbstractChar) = has_code_point(c) && isvalid(Char, codepoint(c))
isvalid(::Type{<:AbstractChar}, n::Integer) = 0 <= n < 0xd800 || 0xdfff < n <= 0x10ffff
isvalid(::Type{<:AbstractChar}, c::AbstractChar) = isvalid(c)

==(a::Char, b::Char) = eq_int(a, b)
isless(a::Char, b::Char) = lt_int(a, b)
<=(a::Char, b::Char) = le_int(a, b)
==(a::AbstractChar, b::AbstractChar) = Char(a) == Char(b)
isless(a::AbstractChar, b::AbstractChar) = isless(Char(a), Char(b))

-(a::AbstractChar, b::AbstractChar) = Int(a) - Int(b)
+(c::T, n::Integer) where {T<:AbstractChar} = T(Int(c) + Int(n))
-(c::T, n::Integer) where {T<:AbstractChar} = T(Int(c) - Int(n))
+(n::Integer, c::AbstractChar) = c + n

# Like a number, a character is a collection of itself.
iterate(c::AbstractChar, is_done::Bool=false) = is_done ? nothing : (c, true)
IteratorSize(::Type{<:AbstractChar}) = HasShape{0}()
eltype(::Type{T}) where {T<:AbstractChar} = T
size(::AbstractChar) = ()
size(c::AbstractChar, d::Integer) = d < 1 ? throw(BoundsError()) : 1
ndims(::Union{AbstractChar,Type{<:AbstractChar}}) = 0
length(::AbstractChar) = 1
firstindex(::AbstractChar) = 1
lastindex(::AbstractChar) = 1
isempty(::AbstractChar) = false
first(c::AbstractChar) = c
last(c::AbstractChar) = c
getindex(c::AbstractChar, indices::Integer...) = all(isone, indices) ? c : throw(BoundsError())
in(a::AbstractChar, b::AbstractChar) = a == b

function write(io::IO, c::Char)
    bits, count = char_bits(c), 0
    shl_int(bits, 8) == 0x00000000 && return write(io, cast(UInt8, shr_int(bits, 24)))
    while true
        count += write(io, cast(UInt8, shr_int(bits, 24)))
        bits = shl_int(bits, 8)
        bits == 0x00000000 && return count
    end
end

print(io::IO, c::AbstractChar) = (write(io, Char(c)); nothing)
