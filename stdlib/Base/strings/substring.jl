# Views of strings.

export SubString

struct SubString{T<:AbstractString} <: AbstractString
    string::T
    offset::Int
    ncodeunits::Int

    # The code units from `start` up to, but without, `stop`. Both lie between characters.
    global substring_between(s::T, start::Int, stop::Int) where {T<:AbstractString} = new{T}(s, start - 1, stop - start)
end

substring_between(s::SubString, start::Int, stop::Int) = substring_between(s.string, s.offset + start, s.offset + stop)
substring_from(s::AbstractString, start::Int) = substring_between(s, start, ncodeunits(s) + 1)
substring_type(::Type{T}) where {T<:AbstractString} = T <: SubString ? T : SubString{T}

function SubString(s::AbstractString, first::Integer, last::Integer=lastindex(s))
    first > last && return substring_between(s, 1, 1)
    check_char_range(s, Int(first), Int(last))
    return substring_between(s, Int(first), char_stop(s, Int(last)))
end
SubString(s::AbstractString) = substring_from(s, 1)
SubString(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, first(r), last(r))
SubString{T}(s::AbstractString, indices...) where {T} = SubString(s isa SubString{T} ? s : convert(T, s), indices...)
view(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)

parent(s::SubString) = s.string
parentindices(s::SubString) = (s.offset+1:s.offset+lastindex(s),)

ncodeunits(s::SubString) = getfield(s, :ncodeunits)
codeunit(s::SubString) = codeunit(s.string)

# A view of a String reads its bytes directly. Any other asks its parent.
@inline function codeunit(s::SubString, i::Integer)
    @boundscheck checkbounds(s, i)
    return s isa DenseString ? byte_at(s, Int(i)) : codeunit(s.string, s.offset + i)
end

isvalid(s::SubString, i::Integer) =
    checkbounds(Bool, s, i) && (s isa DenseString ? char_start(s, Int(i)) == i : isvalid(s.string, s.offset + i))

@inline function iterate(s::SubString, i::Int=1)
    in_bounds(i, ncodeunits(s)) || return nothing
    s isa DenseString && return char_at(s, i)
    c, next = char_at(s.string, s.offset + i)
    return (c, next - s.offset)
end

String(s::SubString{String}) = byte_slice(s, 1, ncodeunits(s))
convert(::Type{T}, s::AbstractString) where {T<:AbstractString} = s isa T ? s : T(s)
promote_rule(::Type{<:AbstractString}, ::Type{<:AbstractString}) = String

# a, b... = "text"
rest(s::AbstractString, i::Int=1) = substring_from(s, i)

function split_rest(s::AbstractString, n::Int, i::Int=1)
    stop = prevind(s, ncodeunits(s) + 1, n)
    stop >= i || throw_invalid("The iterator only contains fewer elements than were requested.")
    return (substring_between(s, i, stop), substring_from(s, stop))
end
