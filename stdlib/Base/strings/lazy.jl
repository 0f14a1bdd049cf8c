# A string whose parts are printed only when it is first read.

export LazyString

mutable struct LazyString <: AbstractString
    const parts::Tuple
    str::Union{String,Nothing}
    LazyString(parts...) = new(parts, nothing)
end

function String(lazy::LazyString)
    known = lazy.str
    return known === nothing ? (lazy.str = concatenate(map(text_piece, lazy.parts)...)) : known
end

ncodeunits(lazy::LazyString) = ncodeunits(String(lazy))
codeunit(::LazyString) = UInt8
codeunit(lazy::LazyString, i::Integer) = codeunit(String(lazy), i)
isvalid(lazy::LazyString, i::Integer) = isvalid(String(lazy), i)
iterate(lazy::LazyString, i::Integer) = iterate(String(lazy), Int(i))
print(io::IO, lazy::LazyString) = print(io, String(lazy))
