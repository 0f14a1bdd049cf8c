# Making strings out of other values.

export string, join, repeat

# A value's printed form, as something whose size is known and that `put_text!` can copy.
text_piece(x) = sprint(print, x)
text_piece(x::Union{DenseString,Char}) = x
text_piece(x::Symbol) = symbol_text(x)
text_piece(x::MachineInteger) = string(x)

# Both return the index after what they wrote.
function put_text!(target::String, at::Int, s::DenseString)
    copy_bytes!(target, at, s, 1, ncodeunits(s))
    return at + ncodeunits(s)
end

@inline function put_text!(target::String, at::Int, c::Char)
    bits = char_bits(c)
    while true
        set_byte!(target, at, cast(UInt8, shr_int(bits, 24)))
        at += 1
        bits = shl_int(bits, 8)
        bits == 0x00000000 && return at
    end
end

function concatenate(pieces...)
    s = new_string(fold_tuple((count, piece) -> count + ncodeunits(piece), 0, pieces))
    fold_tuple((at, piece) -> put_text!(s, at, piece), 1, pieces)
    return s
end

string(values...) = concatenate(map(text_piece, values)...)
string(x) = sprint(print, x)
string(s::AbstractString) = String(s)
string(c::Char) = concatenate(c)
string(s::Symbol) = symbol_text(s)

*(a::Union{AbstractString,AbstractChar}, rest::Union{AbstractString,AbstractChar}...) = string(a, rest...)
one(::Union{T,Type{T}}) where {T<:AbstractString} = convert(T, "")
oneunit(s::Union{AbstractString,Type{<:AbstractString}}) = one(s)
typemin(::Union{String,Type{String}}) = ""

# A string of unknown length in the making.
mutable struct TextBuilder
    bytes::String
    count::Int
end
TextBuilder(capacity::Int=32) = TextBuilder(new_string(capacity), 0)

@inline function append_text!(builder::TextBuilder, x)
    piece = text_piece(x)
    needed = builder.count + ncodeunits(piece)
    needed <= ncodeunits(builder.bytes) || enlarge_text!(builder, needed)
    put_text!(builder.bytes, builder.count + 1, piece)
    builder.count = needed
    return builder
end

@noinline function enlarge_text!(builder::TextBuilder, needed::Int)
    larger = new_string(max(needed, 2builder.count))
    copy_bytes!(larger, 1, builder.bytes, 1, builder.count)
    builder.bytes = larger
    return
end

built_text(builder::TextBuilder) =
    builder.count == ncodeunits(builder.bytes) ? builder.bytes : byte_slice(builder.bytes, 1, builder.count)

String(s::String) = s
String(s::AbstractString) = join(s)
String(chars::AbstractVector{<:AbstractChar}) = join(chars)
String(bytes::AbstractVector{UInt8}) = string_of_bytes(bytes)

function string_of_bytes(bytes)
    s = new_string(length(bytes))
    i = 0
    for byte in bytes
        set_byte!(s, i += 1, byte)
    end
    return s
end

# Passes `emit` the values with delimiters between them. A last delimiter that differs needs a look ahead.
@inline function foreach_joined(emit, values, delimiter, last)
    next = iterate(values)
    is_first = true
    while next !== nothing
        x, state = next
        if last === nothing
            is_first || delimiter === nothing || emit(delimiter)
            emit(x)
            next = iterate(values, state)
        else
            next = iterate(values, state)
            is_first || (next === nothing ? emit(last) : emit(delimiter))
            emit(x)
        end
        is_first = false
    end
end

function joined_text(values, delimiter, last)
    builder = TextBuilder()
    foreach_joined(x -> append_text!(builder, x), values, delimiter, last)
    return built_text(builder)
end

join(values) = joined_text(values, nothing, nothing)
join(values, delimiter) = joined_text(values, text_piece(delimiter), nothing)
join(values, delimiter, last) = joined_text(values, text_piece(delimiter), text_piece(last))
join(io::IO, values) = foreach(x -> print(io, x), values)
join(io::IO, values, delimiter) = foreach_joined(x -> print(io, x), values, text_piece(delimiter), nothing)
join(io::IO, values, delimiter, last) =
    foreach_joined(x -> print(io, x), values, text_piece(delimiter), text_piece(last))

@cold throw_negative_repeat(what::String, n) = throw(ArgumentError(string("can't repeat a ", what, " ", n, " times")))

# Each copy doubles what has been written.
function repeat(s::Union{AbstractString,AbstractChar}, times::Integer)
    times < 0 && throw_negative_repeat(s isa AbstractChar ? "character" : "string", times)
    piece = text_piece(s)
    (times == 0 || ncodeunits(piece) == 0) && return ""
    times <= div(MOST_ELEMENTS, ncodeunits(piece)) || throw(OutOfMemoryError())
    result = new_string(ncodeunits(piece) * Int(times))
    filled = put_text!(result, 1, piece) - 1
    while filled < ncodeunits(result)
        copy_bytes!(result, filled + 1, result, 1, min(filled, ncodeunits(result) - filled))
        filled *= 2
    end
    return result
end

^(s::Union{AbstractString,AbstractChar}, times::Integer) = repeat(s, times)

function map(f, s::AbstractString)
    builder = TextBuilder(ncodeunits(s))
    for c in s
        mapped = f(c)
        mapped isa AbstractChar || throw_invalid(
            "map(f, s::AbstractString) requires f to return AbstractChar; try map(f, collect(s)) or a comprehension instead")
        append_text!(builder, mapped)
    end
    return built_text(builder)
end

function filter(keep, s::AbstractString)
    builder = TextBuilder(ncodeunits(s))
    for c in s
        keep(c) && append_text!(builder, c)
    end
    return built_text(builder)
end
