# Text as code units, and bytes as hexadecimal text.

export codeunits, transcode, bytes2hex, hex2bytes, hex2bytes!

struct CodeUnits{T,S<:AbstractString} <: DenseArray{T,1}
    s::S
    CodeUnits(s::S) where {S<:AbstractString} = new{codeunit(s),S}(s)
end

codeunits(s::AbstractString) = CodeUnits(s)
size(units::CodeUnits) = (ncodeunits(units.s),)
length(units::CodeUnits) = ncodeunits(units.s)
sizeof(units::CodeUnits) = sizeof(units.s)
IndexStyle(::Type{<:CodeUnits}) = IndexLinear()
@propagate_inbounds getindex(units::CodeUnits, i::Int) = codeunit(units.s, i)
@inline iterate(units::CodeUnits, i::Int=1) = in_bounds(i, length(units)) ? (@inbounds(units[i]), i + 1) : nothing
write(io::IO, units::CodeUnits{UInt8}) = write(io, units.s)
String(units::CodeUnits{UInt8}) = String(units.s)

function Vector{UInt8}(s::DenseString)
    bytes = Vector{UInt8}(undef, ncodeunits(s))
    buffer_copy!(bytes.buffer, bytes.start, byte_owner(s), byte_address(s, 1), cast(UInt32, ncodeunits(s)))
    return bytes
end
Array{UInt8}(s::DenseString) = Vector{UInt8}(s)
Vector{T}(s::AbstractString) where {T<:AbstractChar} = collect(T, s)

const WideUnit = Union{UInt32,Int32}

transcode(::Type{String}, s::AbstractString) = String(s)
transcode(::Type{String}, units::AbstractVector{UInt8}) = string_of_bytes(units)
transcode(::Type{String}, points::AbstractVector{<:WideUnit}) = join(Char(point) for point in points)

function transcode(::Type{String}, units::AbstractVector{UInt16})
    builder = TextBuilder(length(units))
    i = firstindex(units)
    while i <= lastindex(units)
        is_pair = units[i] & 0xfc00 == 0xd800 && i < lastindex(units) && units[i+1] & 0xfc00 == 0xdc00
        append_text!(builder, Char(is_pair ? 0x10000 + UInt32(units[i] & 0x03ff) << 10 + units[i+1] & 0x03ff : units[i]))
        i += is_pair ? 2 : 1
    end
    return built_text(builder)
end

transcode(::Type{UInt8}, s::AbstractString) = codeunits(s)
transcode(::Type{T}, s::AbstractString) where {T<:WideUnit} = collect(T, T(c) for c in s)

function transcode(::Type{UInt16}, s::AbstractString)
    units = UInt16[]
    for c in s
        point = UInt32(c)
        point > 0xffff && push!(units, 0xd7c0 + point >> 10)
        push!(units, point > 0xffff ? 0xdc00 + point & 0x03ff : point)
    end
    return units
end

function transcode(::Type{T}, units::AbstractVector{S}) where {T<:Integer,S<:Integer}
    return T === S ? units : collect(T, transcode(T, transcode(String, units)))
end

function bytes2hex(bytes)
    eltype(bytes) === UInt8 || throw_invalid("eltype of iterator not UInt8")
    builder = TextBuilder()
    for byte in bytes
        append_text!(builder, byte_char(hex_digit(byte >> 4)))
        append_text!(builder, byte_char(hex_digit(byte & 0x0f)))
    end
    return built_text(builder)
end
bytes2hex(io::IO, bytes) = print(io, bytes2hex(bytes))

function hex_nibble(digit)
    value = hex_digit_value(Char(digit))
    return value < 16 ? UInt8(value) : throw_invalid("byte is not an ASCII hexadecimal digit")
end

hex2bytes(digits) = hex2bytes!(Vector{UInt8}(undef, length(digits) >> 1), digits)

function hex2bytes!(bytes::AbstractArray{UInt8}, digits)
    iseven(length(digits)) || throw_invalid("length of iterable must be even")
    2length(bytes) == length(digits) || throw_invalid("length of output array must be half of the length of input iterable")
    position = 0
    for digit in digits
        i = firstindex(bytes) + position >> 1
        bytes[i] = iseven(position) ? hex_nibble(digit) << 4 : bytes[i] | hex_nibble(digit)
        position += 1
    end
    return bytes
end
