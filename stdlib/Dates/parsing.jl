# Reading dates and times by a format. The text may stop early, which leaves the remaining parts at their defaults.

mutable struct ParsedParts
    year::Int
    month::Int
    day::Int
    hour::Int
    minute::Int
    second::Int
    millisecond::Int
    half_day::Int    # 1 for AM, 2 for PM, and 0 on a 24-hour clock
end

# Each reader returns a value and the position after it. Position 0 means that nothing matched.
const NO_MATCH = (0, 0)

function read_digits(text::String, start::Int, exact_width::Int)
    count, position = 0, start
    while position <= ncodeunits(text) && (exact_width == 0 || position - start < exact_width)
        digit = codeunit(text, position) - UInt8('0')
        digit <= 9 || break
        count = 10count + digit
        position += 1
    end
    return position - start >= max(exact_width, 1) ? (count, position) : NO_MATCH
end

function read_year(text::String, start::Int, exact_width::Int)
    sign = text[start]
    count, position = read_digits(text, start + (sign == '-' || sign == '+'), exact_width)
    return (sign == '-' ? -count : count, position)
end

function read_milliseconds(text::String, start::Int, exact_width::Int)
    count, position = read_digits(text, start, exact_width)
    position == 0 && return NO_MATCH
    places = position - start
    places <= 3 && return (count * 10^(3 - places), position)
    return count % 10^(places - 3) == 0 ? (count ÷ 10^(places - 3), position) : NO_MATCH
end

function read_name(text::String, start::Int, exact_width::Int, names)
    position, letters = start, 0
    while position <= ncodeunits(text) && isletter(text[position]) && (exact_width == 0 || letters < exact_width)
        position = nextind(text, position)
        letters += 1
    end
    word = lowercase(byte_slice(text, start, position - 1))
    index = findfirst(name -> lowercase(name) == word, names)
    return index === nothing ? NO_MATCH : (index, position)
end

function read_token(text::String, start::Int, token::FormatToken, exact_width::Int, locale::DateLocale)
    code = token.code
    if code == DELIMITER
        stop = start + ncodeunits(token.text)
        return stop - 1 <= ncodeunits(text) && byte_slice(text, start, stop - 1) == token.text ? (0, stop) : NO_MATCH
    end
    (code == 'y' || code == 'Y') && return read_year(text, start, exact_width)
    code == 's' && return read_milliseconds(text, start, exact_width)
    code == 'p' && return read_name(text, start, 2, ["AM", "PM"])
    code == 'u' && return read_name(text, start, exact_width, locale.months_abbr)
    code == 'U' && return read_name(text, start, exact_width, locale.months)
    code == 'e' && return read_name(text, start, exact_width, locale.days_of_week_abbr)
    code == 'E' && return read_name(text, start, exact_width, locale.days_of_week)
    return read_digits(text, start, exact_width)
end

function store!(parts::ParsedParts, code::Char, count::Int)
    code in "yY" && (parts.year = count)
    code in "muU" && (parts.month = count)
    code in "HI" && (parts.hour = count)
    code == 'd' && (parts.day = count)
    code == 'M' && (parts.minute = count)
    code == 'S' && (parts.second = count)
    code == 's' && (parts.millisecond = count)
    code == 'p' && (parts.half_day = count)
    return
end

@cold function mismatch_error(token::FormatToken, position::Int)
    kind = token.code == DELIMITER ? "Delim" : "DatePart"
    return ArgumentError("Unable to parse date time. Expected directive $kind($(token.text)) at char $position")
end

# The parts, or an ArgumentError.
function read_parts(text::String, df::DateFormat)
    isempty(text) && return ArgumentError("Cannot parse an empty string as Date or Time")
    parts = ParsedParts(1, 1, 1, 0, 0, 0, 0, 0)
    position = 1
    for (i, token) in enumerate(df.tokens)
        position > ncodeunits(text) && break
        # Only its width can end a part that no delimiter follows.
        is_fixed = i < length(df.tokens) && df.tokens[i+1].code != DELIMITER
        count, next = read_token(text, position, token, is_fixed ? ncodeunits(token.text) : 0, df.locale)
        next == 0 && return mismatch_error(token, position)
        store!(parts, token.code, count)
        position = next
    end
    position > ncodeunits(text) || return ArgumentError("Found extra characters at the end of date time string")
    parts.half_day == 0 && return parts
    1 <= parts.hour <= 12 || return range_error("Hour", parts.hour, 1, 12)
    parts.hour = parts.hour % 12 + 12 * (parts.half_day - 1)
    return parts
end

arguments_for(::Type{Date}, p) = (p.year, p.month, p.day)
arguments_for(::Type{DateTime}, p) = (p.year, p.month, p.day, p.hour, p.minute, p.second, p.millisecond)
arguments_for(::Type{Time}, p) = (p.hour, p.minute, p.second, p.millisecond, 0, 0)

function parse(::Type{T}, text::AbstractString, df::DateFormat=default_format(T)) where {T<:Union{Dated,Time}}
    parts = read_parts(String(text), df)
    return parts isa ParsedParts ? T(arguments_for(T, parts)...) : throw(parts)
end

function tryparse(::Type{T}, text::AbstractString, df::DateFormat=default_format(T)) where {T<:Union{Dated,Time}}
    parts = read_parts(String(text), df)
    parts isa ParsedParts || return nothing
    arguments = arguments_for(T, parts)
    return validargs(T, arguments...) === nothing ? T(arguments...) : nothing
end

(::Type{T})(text::AbstractString, df::DateFormat=default_format(T)) where {T<:Union{Dated,Time}} = parse(T, text, df)

function (::Type{T})(text::AbstractString, pattern::AbstractString; locale=ENGLISH) where {T<:Union{Dated,Time}}
    return parse(T, text, DateFormat(pattern, locale))
end
