# Dividing a string at its delimiters.

export split, rsplit, eachsplit, eachrsplit

struct SplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

struct RSplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

eltype(::Type{<:SplitIterator{S}}) where {S} = substring_type(S)
eltype(::Type{<:RSplitIterator{S}}) where {S} = substring_type(S)
IteratorSize(::Type{<:SplitIterator}) = SizeUnknown()
IteratorSize(::Type{<:RSplitIterator}) = SizeUnknown()

# The state is where the next field starts, or 0 after the last, and how many fields came before it.
@inline function iterate(fields::SplitIterator, state::Tuple{Int,Int}=(1, 0))
    s = fields.str
    from, count = state
    from == 0 && return nothing
    search = from
    while count != fields.limit - 1 && search <= ncodeunits(s)
        start, stop = next_span(fields.splitter, s, search)
        in_bounds(start, ncodeunits(s)) || break
        if stop == from    # An empty delimiter divides only after a character.
            search = char_stop(s, from)
        elseif fields.keepempty || start > from
            return (substring_between(s, from, start), (stop, count + 1))
        else
            from = search = stop
        end
    end
    return fields.keepempty || from <= ncodeunits(s) ? (substring_from(s, from), (0, count)) : nothing
end

# The state is where the next field stops, or 0 after the last, and how many fields came before it.
function iterate(fields::RSplitIterator, state::Tuple{Int,Int}=(ncodeunits(fields.str) + 1, 0))
    s = fields.str
    to, count = state
    to == 0 && return nothing
    search = to
    while count != fields.limit - 1 && search > 1
        start, stop = previous_span(fields.splitter, s, search)
        stop > 1 || break
        if start == to
            search = char_start(s, to - 1)
        elseif fields.keepempty || stop < to
            return (substring_between(s, stop, to), (start, count + 1))
        else
            to = search = start
        end
    end
    return fields.keepempty || to > 1 ? (substring_between(s, 1, to), (0, count)) : nothing
end

eachsplit(s::AbstractString, splitter; limit::Integer=0, keepempty::Bool=true) =
    SplitIterator(s, splitter, Int(limit), keepempty)
eachrsplit(s::AbstractString, splitter; limit::Integer=0, keepempty::Bool=true) =
    RSplitIterator(s, splitter, Int(limit), keepempty)
eachsplit(s::AbstractString; limit::Integer=0, keepempty::Bool=false) = eachsplit(s, isspace; limit, keepempty)
eachrsplit(s::AbstractString; limit::Integer=0, keepempty::Bool=false) = eachrsplit(s, isspace; limit, keepempty)

split(s::AbstractString, splitter; limit::Integer=0, keepempty::Bool=true) =
    collect(eachsplit(s, splitter; limit, keepempty))
rsplit(s::AbstractString, splitter; limit::Integer=0, keepempty::Bool=true) =
    reverse!(collect(eachrsplit(s, splitter; limit, keepempty)))
split(s::AbstractString; limit::Integer=0, keepempty::Bool=false) = split(s, isspace; limit, keepempty)
rsplit(s::AbstractString; limit::Integer=0, keepempty::Bool=false) = rsplit(s, isspace; limit, keepempty)
