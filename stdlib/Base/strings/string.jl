# Strings as bytes, and symbols.

export string, ncodeunits, codeunit

# A string is filled through `set_byte!` before anything else sees it.
new_string(count::Int) = allocate_buffer(String, count)
byte_at(s::String, i::Int) = buffer_load(s, buffer_start(s), sub_int(i, 1))
set_byte!(s::String, i::Int, byte::UInt8) = buffer_store!(s, buffer_start(s), sub_int(i, 1), byte)
byte_address(s::String, i::Int) = add_int(buffer_start(s), cast(UInt32, sub_int(i, 1)))

ncodeunits(s::String) = buffer_length(s)
sizeof(s::String) = buffer_length(s)
isempty(s::AbstractString) = ncodeunits(s) == 0

@inline function codeunit(s::String, i::Int)
    @boundscheck in_bounds(i, ncodeunits(s)) || throw_bounds_error(s, i)
    return byte_at(s, i)
end

# A string of `count` bytes that lie at `address` in the buffer `owner`.
function string_from(owner, address::UInt32, count::Int)
    s = new_string(count)
    buffer_copy!(s, buffer_start(s), owner, address, cast(UInt32, count))
    return s
end

byte_slice(s::String, first::Int, last::Int) = string_from(s, byte_address(s, first), last - first + 1)

# Fetches the text that a host function has announced by returning its length.
function host_string(count::Int32)
    s = new_string(Int(count))
    host(:take_reply, Nothing, s)
    return s
end

function starts_with_bytes(s::String, prefix::String)
    ncodeunits(s) >= ncodeunits(prefix) || return false
    for i in 1:ncodeunits(prefix)
        byte_at(s, i) == byte_at(prefix, i) || return false
    end
    return true
end

same_bytes(a::String, b::String) = ncodeunits(a) == ncodeunits(b) && starts_with_bytes(a, b)
==(a::String, b::String) = a === b

function concatenate(a::String, b::String)
    s = new_string(ncodeunits(a) + ncodeunits(b))
    buffer_copy!(s, byte_address(s, 1), a, buffer_start(a), cast(UInt32, ncodeunits(a)))
    buffer_copy!(s, byte_address(s, ncodeunits(a) + 1), b, buffer_start(b), cast(UInt32, ncodeunits(b)))
    return s
end

*(a::Union{AbstractString,AbstractChar}, rest::Union{AbstractString,AbstractChar}...) = string(a, rest...)
*(a::String, b::String) = concatenate(a, b)
one(::Union{String,Type{String}}) = ""

string(s::String) = s
string(s::Symbol) = symbol_text(s)
string(values...) = sprint(print, values...)

String(s::String) = s
String(s::Symbol) = symbol_text(s)
Symbol(s::Symbol) = s
Symbol(s::String) = text_symbol(s)
Symbol(values...) = text_symbol(string(values...))

function iterate(s::String, i::Int=1)
    i > ncodeunits(s) && return nothing
    lead = byte_at(s, i)
    bits = cast(UInt32, lead) << 24
    expected = 0xc0 <= lead < 0xf8 ? leading_zeros(~lead) : 1
    count = 1
    while count < expected && i + count <= ncodeunits(s) && byte_at(s, i + count) & 0xc0 == 0x80
        bits |= cast(UInt32, byte_at(s, i + count)) << (24 - 8count)
        count += 1
    end
    return (bitcast(Char, bits), i + count)
end

eltype(::Type{<:AbstractString}) = Char
length(s::AbstractString) = count(_ -> true, s)

print(io::IO, s::String) = (write(io, s); nothing)
print(io::IO, s::Symbol) = print(io, symbol_text(s))
show(io::IO, s::Symbol) = print(io, ":", s)
show(io::IO, s::String) = print(io, "\"", s, "\"")
