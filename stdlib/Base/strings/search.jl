# Searching in strings. Every kind of pattern gives its matches as spans: a start, and the index after the match.

export occursin, contains, findfirst, findlast, findnext, findprev, findall

abstract type AbstractPattern end

const NO_SPAN = (0, 0)

char_test(f::Function) = f
char_test(chars::Chars) = c -> c in chars

# The first match that starts at or after `i`, which lies between characters.
@inline function next_span(pattern::Union{Function,Chars}, s::AbstractString, i::Int)
    if pattern isa Char && s isa DenseString && isascii(pattern)
        found = find_byte(s, char_byte(pattern, 1), i)
        return (found, found + 1)
    end
    matches = char_test(pattern)
    while i <= ncodeunits(s)
        c, stop = char_at(s, i)
        matches(c) && return (i, stop)
        i = stop
    end
    return NO_SPAN
end

function next_span(needle::AbstractString, s::AbstractString, i::Int)
    isempty(needle) && return (i, i)
    is_dense = needle isa DenseString && s isa DenseString
    while i <= ncodeunits(s)
        if is_dense
            i = find_byte(s, byte_at(needle, 1), i)
            i == 0 && break
        end
        stop = stop_of_text_at(s, i, needle)
        stop != 0 && is_char_boundary(s, i) && return (i, stop)
        i = char_stop(s, i)
    end
    return NO_SPAN
end

# A pattern of the user's own takes part through `findnext`.
next_span(pattern, s::AbstractString, i::Int) = span_of_found(s, findnext(pattern, s, i))
previous_span(pattern, s::AbstractString, stop::Int) = span_of_found(s, findprev(pattern, s, prevind(s, stop)))
span_of_found(s::AbstractString, found) = found === nothing ? NO_SPAN : (first(found), nextind(s, last(found)))

# The last match that lies wholly before `stop`.
function previous_span(pattern::Union{Function,Chars}, s::AbstractString, stop::Int)
    matches = char_test(pattern)
    while stop > 1
        start = char_start(s, stop - 1)
        matches(char_at(s, start)[1]) && return (start, stop)
        stop = start
    end
    return NO_SPAN
end

function previous_span(needle::AbstractString, s::AbstractString, stop::Int)
    isempty(needle) && return (stop, stop)
    start = stop
    while start > 1
        start = char_start(s, start - 1)
        after = stop_of_text_at(s, start, needle)
        0 < after <= stop && return (start, after)
    end
    return NO_SPAN
end

span_range(s::AbstractString, start::Int, stop::Int) = start:(stop > start ? char_start(s, stop - 1) : start - 1)

# A pattern for one character is found at an index, and any other over a range.
function found_at(pattern, s::AbstractString, (start, stop))
    start == 0 && return nothing
    return pattern isa Union{Function,AbstractChar} ? start : span_range(s, start, stop)
end

function find_next_text(pattern, s::AbstractString, i::Int)
    in_bounds(i, ncodeunits(s) + 1) || throw_bounds_error(s, i)
    if !is_char_boundary(s, i)
        pattern isa Union{AbstractString,AbstractPattern} || throw_string_index_error(s, i)
        i = char_stop(s, i)
    end
    return found_at(pattern, s, next_span(pattern, s, i))
end

function find_previous_text(pattern, s::AbstractString, i::Int)
    0 <= i <= ncodeunits(s) + 1 || throw_bounds_error(s, i)
    i > ncodeunits(s) && !(pattern isa AbstractString) && return nothing
    return found_at(pattern, s, previous_span(pattern, s, nextind(s, min(i, ncodeunits(s)))))
end

const TextNeedle = Union{AbstractChar,AbstractString}

findnext(f::Function, s::AbstractString, i::Integer) = find_next_text(f, s, Int(i))
findprev(f::Function, s::AbstractString, i::Integer) = find_previous_text(f, s, Int(i))
findfirst(f::Function, s::AbstractString) = found_at(f, s, next_span(f, s, 1))
findlast(f::Function, s::AbstractString) = found_at(f, s, previous_span(f, s, ncodeunits(s) + 1))
findnext(needle::TextNeedle, s::AbstractString, i::Integer) = find_next_text(needle, s, Int(i))
findprev(needle::TextNeedle, s::AbstractString, i::Integer) = find_previous_text(needle, s, Int(i))
findfirst(needle::TextNeedle, s::AbstractString) = found_at(needle, s, next_span(needle, s, 1))
findlast(needle::TextNeedle, s::AbstractString) = found_at(needle, s, previous_span(needle, s, ncodeunits(s) + 1))

# Returns the number of matches.
@inline function foreach_span(visit, pattern, s::AbstractString, overlap::Bool)
    i, count = 1, 0
    while true
        start, stop = next_span(pattern, s, i)
        start == 0 && return count
        visit(start, stop)
        count += 1
        start > ncodeunits(s) && return count
        i = overlap || stop == start ? char_stop(s, start) : stop
    end
end

function findall(pattern::Union{AbstractString,AbstractPattern}, s::AbstractString; overlap::Bool=false)
    found = UnitRange{Int}[]
    foreach_span((start, stop) -> push!(found, span_range(s, start, stop)), pattern, s, overlap)
    return found
end

function find_all_chars(pattern, s::AbstractString)
    found = Int[]
    foreach_span((start, _) -> push!(found, start), pattern, s, false)
    return found
end
findall(c::AbstractChar, s::AbstractString) = find_all_chars(c, s)
findall(f::Function, s::AbstractString) = find_all_chars(f, s)

count(pattern::Union{TextNeedle,AbstractPattern}, s::AbstractString; overlap::Bool=false) =
    foreach_span((start, stop) -> nothing, pattern, s, overlap)

occursin(needle::TextNeedle, s::AbstractString) = next_span(needle, s, 1)[1] != 0
occursin(haystack) = Fix2(occursin, haystack)
contains(haystack::AbstractString, needle) = occursin(needle, haystack)
contains(needle) = Fix2(contains, needle)
