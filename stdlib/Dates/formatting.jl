# Date formats, and dates and times as text.

export DateFormat, ISODateFormat, ISODateTimeFormat, ISOTimeFormat, RFC1123Format

const DELIMITER = '\0'

# A run of one code letter, such as "yyyy", or the text between two runs.
struct FormatToken
    code::Char
    text::String
end

struct DateFormat
    pattern::String
    tokens::Vector{FormatToken}
    locale::DateLocale
end

function DateFormat(pattern::AbstractString, locale::Union{DateLocale,AbstractString}=ENGLISH)
    tokens = FormatToken[]
    is_escaped = false
    for c in pattern
        if c == '\\' && !is_escaped
            is_escaped = true
            continue
        end
        code = !is_escaped && c in "yYmuUeEdHIMSsp" ? c : DELIMITER
        run = !isempty(tokens) && last(tokens).code == code ? pop!(tokens).text : ""
        push!(tokens, FormatToken(code, run * c))
        is_escaped = false
    end
    return DateFormat(String(pattern), tokens, find_locale(locale))
end

const ISODateFormat = DateFormat("yyyy-mm-dd")
const ISODateTimeFormat = DateFormat("yyyy-mm-dd\\THH:MM:SS.s")
const ISOTimeFormat = DateFormat("HH:MM:SS.s")
const RFC1123Format = DateFormat("e, dd u yyyy HH:MM:SS")

default_format(::Type{Date}) = ISODateFormat
default_format(::Type{DateTime}) = ISODateTimeFormat
default_format(::Type{Time}) = ISOTimeFormat

show(io::IO, df::DateFormat) = print(io, "dateformat\"", df.pattern, "\"")
==(a::DateFormat, b::DateFormat) = a.pattern == b.pattern && a.locale === b.locale
hash(df::DateFormat, h::UInt) = hash(df.pattern, h)
Base.Broadcast.broadcastable(df::DateFormat) = Ref(df)

padded(n::Int, width::Int) = string(n; pad=width)

# The digits after the point of `count / 10^places`, without trailing zeros beyond the first `width`.
function fraction_digits(count::Int, places::Int, width::Int)
    while places > width && count % 10 == 0
        count ÷= 10
        places -= 1
    end
    return padded(count, places) * "0"^max(width - places, 0)
end

function token_text(token::FormatToken, x::TimeType, locale::DateLocale)
    code, width = token.code, ncodeunits(token.text)
    code == DELIMITER && return token.text
    code == 'Y' && return padded(year(x), width)
    code == 'y' && return padded(abs(year(x)) % 10^min(width, 18), width)
    code == 'm' && return padded(month(x), width)
    code == 'd' && return padded(day(x), width)
    code == 'u' && return monthabbr(month(x), locale)
    code == 'U' && return monthname(month(x), locale)
    code == 'e' && return dayabbr(dayofweek(x), locale)
    code == 'E' && return dayname(dayofweek(x), locale)
    clock = x isa Date ? DateTime(x) : x
    code == 'H' && return padded(hour(clock), width)
    code == 'I' && return padded(mod(hour(clock) - 1, 12) + 1, width)
    code == 'M' && return padded(minute(clock), width)
    code == 'S' && return padded(second(clock), width)
    code == 'p' && return hour(clock) < 12 ? "AM" : "PM"
    return fraction_digits(millisecond(clock), 3, width)
end

format(io::IO, x::TimeType, df::DateFormat) = foreach(token -> print(io, token_text(token, x, df.locale)), df.tokens)
format(x::TimeType, df::DateFormat) = sprint(format, x, df)
format(x::TimeType, pattern::AbstractString; locale=ENGLISH) = format(x, DateFormat(pattern, locale))

print_clock(io::IO, x) = print(io, padded(hour(x), 2), ":", padded(minute(x), 2), ":", padded(second(x), 2))

function print(io::IO, date::Date)
    y, m, d = yearmonthday(date)
    print(io, padded(y, 4), "-", padded(m, 2), "-", padded(d, 2))
end

function print(io::IO, dt::DateTime)
    print(io, Date(dt), "T")
    print_clock(io, dt)
    millisecond(dt) == 0 || print(io, ".", padded(millisecond(dt), 3))
    return
end

function print(io::IO, t::Time)
    print_clock(io, t)
    fraction = value(t) % unit_size(Second)
    fraction == 0 || print(io, ".", fraction_digits(fraction, 9, 1))
    return
end

show(io::IO, ::MIME"text/plain", x::Union{Dated,Time}) = print(io, x)
show(io::IO, x::Dated) = print(io, typeof(x), "(\"", x, "\")")

function show(io::IO, t::Time)
    get(io, :compact, false) && return print(io, t)
    parts = [hour(t), minute(t), second(t), millisecond(t), microsecond(t), nanosecond(t)]
    while length(parts) > 1 && last(parts) == 0
        pop!(parts)
    end
    print(io, Time, "(", join(parts, ", "), ")")
end

Base.is_evident(T::Type{<:Union{Dated,Time,Period}}) = isconcretetype(T)
