# The characters that a reader sees: a base with its accents, a flag, a joined emoji.

export graphemes

struct GraphemeIterator{S<:AbstractString}
    s::S
end

graphemes(s::AbstractString) = GraphemeIterator(s)

# Two ASCII characters always divide, except for "\r\n".
function grapheme_stop(s::AbstractString, i::Int)
    c, stop = char_at(s, i)
    (stop > ncodeunits(s) || !isvalid(c)) && return stop
    isascii(c) && isascii(s[stop]) && return c == '\r' && s[stop] == '\n' ? char_stop(s, stop) : stop
    window = 8
    while true
        ahead = join(Iterators.takewhile(isvalid, Iterators.take(substring_from(s, i), window)))
        count = Int(host(:unicode_grapheme_length, Int32, ahead))
        count < window && return nextind(s, i, count)
        window *= 4
    end
end

function Base.iterate(g::GraphemeIterator, i::Int=1)
    i > ncodeunits(g.s) && return nothing
    stop = grapheme_stop(g.s, i)
    return (substring_between(g.s, i, stop), stop)
end

Base.eltype(::Type{GraphemeIterator{S}}) where {S} = substring_type(S)
Base.length(g::GraphemeIterator) = count(_ -> true, g)
Base.:(==)(a::GraphemeIterator, b::GraphemeIterator) = a.s == b.s
Base.isless(a::GraphemeIterator, b::GraphemeIterator) = isless(a.s, b.s)
Base.hash(g::GraphemeIterator, h::UInt) = hash(g.s, h)

function Base.show(io::IO, g::GraphemeIterator{S}) where {S}
    print(io, "length-", length(g), " GraphemeIterator{", S, "} for \"", g.s, "\"")
end

function graphemes(s::AbstractString, r::AbstractUnitRange{<:Integer})
    first(r) > 0 || throw(ArgumentError("starting index $(first(r)) is not ≥ 1"))
    isempty(r) && return substring_between(s, 1, 1)
    start = stop = 1
    for n in 1:last(r)
        stop <= ncodeunits(s) || throw_bounds_error(s, stop)
        n == first(r) && (start = stop)
        stop = grapheme_stop(s, stop)
    end
    return substring_between(s, start, stop)
end
