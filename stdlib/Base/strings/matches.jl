# The matches of a regular expression, and substitutions made of their groups.

export AbstractPattern, AbstractMatch, RegexMatch, SubstitutionString, match, eachmatch

abstract type AbstractMatch end

struct RegexMatch{S<:AbstractString} <: AbstractMatch
    match::SubString{S}
    captures::Vector{Union{Nothing,SubString{S}}}
    offset::Int
    offsets::Vector{Int}
    regex::Regex
end

function regex_match(regex::Regex, s::AbstractString, i::Int, mode::Int)
    spans = new_spans(regex)
    run_regex!(spans, regex, s, i, mode) || return nothing
    count = length(spans) >> 1 - 1
    captures = Vector{Union{Nothing,SubString{String}}}(undef, count)
    offsets = Vector{Int}(undef, count)
    for group in 1:count
        start, stop = group_span(spans, group)
        captures[group] = start == 0 ? nothing : substring_between(s, start, stop)
        offsets[group] = start
    end
    start, stop = group_span(spans, 0)
    return RegexMatch{String}(substring_between(s, start, stop), captures, start, offsets, regex)
end

function match(regex::Regex, s::AbstractString, i::Integer=1)
    in_bounds(Int(i), ncodeunits(s) + 1) || error("PCRE.exec error: bad offset value")
    return regex_match(regex, s, Int(i), MATCH_ANYWHERE)
end

group_key(regex::Regex, group::Int) = (name = group_name(regex, group); isempty(name) ? group : name)

keys(m::RegexMatch) = [group_key(m.regex, group) for group in 1:length(m)]
haskey(m::RegexMatch, group::Integer) = 1 <= group <= length(m)
haskey(m::RegexMatch, name::Union{AbstractString,Symbol}) = group_number(m.regex, name) > 0
getindex(m::RegexMatch, group::Integer) = m.captures[group]

function getindex(m::RegexMatch, name::Union{AbstractString,Symbol})
    group = group_number(m.regex, name)
    return group > 0 ? m[group] : error("no capture group named ", name, " found in regex")
end

iterate(m::RegexMatch, i::Int=1) = iterate(m.captures, i)
length(m::RegexMatch) = length(m.captures)
eltype(::Type{RegexMatch{S}}) where {S} = Union{Nothing,SubString{S}}
Dict(m::RegexMatch) = Dict(pairs(m))
NamedTuple(::RegexMatch) = unsupported("a NamedTuple made from a RegexMatch is not supported by jlwasm")

function show(io::IO, m::RegexMatch)
    print(io, "RegexMatch(")
    show(io, m.match)
    for group in 1:length(m)
        print(io, ", ", group_key(m.regex, group), "=")
        show(io, m[group])
    end
    print(io, ")")
end

struct RegexMatchIterator{S<:AbstractString}
    regex::Regex
    string::S
    overlap::Bool
end

eachmatch(regex::Regex, s::AbstractString; overlap::Bool=false) = RegexMatchIterator(regex, String(s), overlap)
eltype(::Type{<:RegexMatchIterator}) = RegexMatch
IteratorSize(::Type{<:RegexMatchIterator}) = SizeUnknown()

# After an empty match, a longer one may start at the same place. Otherwise the search moves on by a character.
function iterate(matches::RegexMatchIterator, state::Tuple{Int,Bool}=(1, false))
    (; regex, string, overlap) = matches
    i, was_empty = state
    m = regex_match(regex, string, i, was_empty ? MATCH_ANCHORED | MATCH_NOT_EMPTY : MATCH_ANYWHERE)
    if m === nothing && was_empty && i <= ncodeunits(string)
        m = regex_match(regex, string, char_stop(string, i), MATCH_ANYWHERE)
    end
    m === nothing && return nothing
    next = overlap && !isempty(m.match) ? char_stop(string, m.offset) : m.offset + ncodeunits(m.match)
    return (m, (next, isempty(m.match)))
end

struct SubstitutionString{T<:AbstractString} <: AbstractString
    string::T
end

ncodeunits(s::SubstitutionString) = ncodeunits(s.string)
codeunit(s::SubstitutionString) = codeunit(s.string)
codeunit(s::SubstitutionString, i::Integer) = codeunit(s.string, i)
isvalid(s::SubstitutionString, i::Integer) = isvalid(s.string, i)
iterate(s::SubstitutionString, i::Integer) = iterate(s.string, i)

function show(io::IO, s::SubstitutionString)
    print(io, "s\"")
    escape_raw_string(io, s.string)
    print(io, "\"")
end

# A search that keeps the groups of its last match.
struct CapturingSearch
    regex::Regex
    spans::Vector{Int32}
end

next_span(search::CapturingSearch, s::AbstractString, i::Int) =
    run_regex!(search.spans, search.regex, s, i, MATCH_ANYWHERE) ? group_span(search.spans, 0) : NO_SPAN

function prepared_rule(pattern, substitution::SubstitutionString)
    search = pattern isa Regex ? CapturingSearch(pattern, new_spans(pattern)) : pattern
    return search => SubstitutionString(unescape_string(substitution.string, "\\g0123456789"))
end

@cold throw_bad_substitution(text::String) = error("Bad replacement string: ", text)

# \1 and \g<1> or \g<name>, from the index after the backslash. Returns the group and the index after it.
function read_group_reference(pattern, text::String, i::Int)
    i <= ncodeunits(text) && isdigit(text[i]) && return read_escape_digits(text, i, 10, 9)
    start = stop_of_text_at(text, i, "g<")
    closing = start == 0 ? 0 : find_byte(text, UInt8('>'), start)
    closing > start || throw_bad_substitution(text)
    group, stop = read_escape_digits(text, start, 10, 9)
    stop == closing && return (group, closing + 1)
    name = substring_between(text, start, closing)
    group = pattern isa CapturingSearch ? group_number(pattern.regex, name) : -1
    group < 0 && throw_bad_substitution("Group $name not found in regex")
    return (group, closing + 1)
end

function emit_replacement(emit, substitution::SubstitutionString, pattern, s::AbstractString, start::Int, stop::Int)
    text = substitution.string
    i = 1
    while (backslash = find_byte(text, UInt8('\\'), i)) != 0
        emit(substring_between(text, i, backslash))
        if stop_of_text_at(text, backslash, "\\\\") != 0
            emit('\\')
            i = backslash + 2
            continue
        end
        group, i = read_group_reference(pattern, text, backslash + 1)
        group == 0 && (emit(substring_between(s, start, stop)); continue)
        pattern isa CapturingSearch || throw_bad_substitution("Group $group not found in pattern")
        2group < length(pattern.spans) || error("PCRE error: unknown substring")
        first, after = group_span(pattern.spans, group)
        first == 0 || emit(substring_between(s, first, after))
    end
    emit(substring_from(text, i))
end
