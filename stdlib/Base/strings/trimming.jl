# Taking characters off the ends of a string.

export strip, lstrip, rstrip, chop, chomp, chopprefix, chopsuffix

function lstrip(f, s::AbstractString)
    start, _ = next_span(c -> !f(c), s, 1)
    return start == 0 ? substring_between(s, 1, 1) : substring_from(s, start)
end

rstrip(f, s::AbstractString) = substring_between(s, 1, max(1, previous_span(c -> !f(c), s, ncodeunits(s) + 1)[2]))
strip(f, s::AbstractString) = lstrip(f, rstrip(f, s))

lstrip(s::AbstractString) = lstrip(isspace, s)
rstrip(s::AbstractString) = rstrip(isspace, s)
strip(s::AbstractString) = strip(isspace, s)
lstrip(s::AbstractString, chars::Chars) = lstrip(char_test(chars), s)
rstrip(s::AbstractString, chars::Chars) = rstrip(char_test(chars), s)
strip(s::AbstractString, chars::Chars) = strip(char_test(chars), s)

@cold throw_strip_by_string() =
    throw_invalid("Both arguments are strings. The second argument should be a `Char` or collection of `Char`s")
lstrip(::AbstractString, ::AbstractString) = throw_strip_by_string()
rstrip(::AbstractString, ::AbstractString) = throw_strip_by_string()
strip(::AbstractString, ::AbstractString) = throw_strip_by_string()

function chop(s::AbstractString; head::Integer=0, tail::Integer=1)
    isempty(s) && return SubString(s)
    return SubString(s, nextind(s, 1, head), prevind(s, lastindex(s), tail))
end

function chomp(s::AbstractString)
    endswith(s, '\n') || return SubString(s)
    line = substring_between(s, 1, lastindex(s))
    return endswith(line, '\r') ? substring_between(line, 1, lastindex(line)) : line
end

chopprefix(s::AbstractString, prefix::AbstractString) = substring_from(s, max(1, stop_of_text_at(s, 1, prefix)))

function chopsuffix(s::AbstractString, suffix::AbstractString)
    start = start_of_suffix(s, suffix)
    return start == 0 ? SubString(s) : substring_between(s, 1, start)
end
