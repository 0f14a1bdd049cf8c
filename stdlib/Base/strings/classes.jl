# Kinds of characters, and letter case. ASCII is decided here, and the host knows the rest of Unicode.

export isascii, ascii, isdigit, isxdigit, isspace, iscntrl, isletter, isnumeric, ispunct, isprint, isuppercase, islowercase,
    uppercase, lowercase, titlecase, uppercasefirst, lowercasefirst

# General categories, numbered as in runtime/host/unicode.ts. The two after them are Julia's own.
const CATEGORY_LETTERS = 1:5
const CATEGORY_TITLECASE = 3
const CATEGORY_MARKS = 6:8
const CATEGORY_NUMBERS = 9:11
const CATEGORY_PUNCTUATION = 12:18
const CATEGORY_PRINTABLE = 1:23
const CATEGORY_TOO_HIGH = 30
const CATEGORY_MALFORMED = 31

@noinline function category_code(c::AbstractChar)
    ismalformed(c) && return CATEGORY_MALFORMED
    point = decode_overlong(Char(c))
    return point > 0x0010ffff ? CATEGORY_TOO_HIGH : Int(host(:unicode_category, Int32, point))
end

category_abbrev(c::AbstractChar) = host_string(host(:unicode_category_name, Int32, Int32(category_code(c)), false))
category_string(c::AbstractChar) = host_string(host(:unicode_category_name, Int32, Int32(category_code(c)), true))

isascii(c::Char) = char_bits(c) < 0x80000000
isascii(c::AbstractChar) = codepoint(c) < 0x80
isascii(n::Integer) = 0 <= n < 0x80
isascii(s::AbstractString) = s isa DenseString ? ascii_run(s, 1, ncodeunits(s)) == ncodeunits(s) : all(isascii, s)
isascii(units::AbstractVector{<:Integer}) = all(isascii, units)

function ascii(s::AbstractString)
    isascii(s) || throw(ArgumentError("invalid ASCII at index $(findfirst(!isascii, s)) in $(repr(s))"))
    return String(s)
end

isdigit(c::AbstractChar) = ('0' <= c) & (c <= '9')
isxdigit(c::AbstractChar) = isdigit(c) || 'a' <= c <= 'f' || 'A' <= c <= 'F'
iscntrl(c::AbstractChar) = c <= '\x1f' || '\x7f' <= c <= '\u9f'
isspace(c::AbstractChar) = c <= ' ' ? c == ' ' || '\t' <= c <= '\r' : !isascii(c) && is_unicode_space(c)

is_unicode_space(c::AbstractChar) =
    c == '\u85' || c == '\ua0' || c == '\u1680' || c == '\u202f' || c == '\u205f' || c == '\u3000' ||
    '\u2000' <= c <= '\u200a' && !ismalformed(c)

isletter(c::AbstractChar) = isascii(c) ? 'a' <= c <= 'z' || 'A' <= c <= 'Z' : category_code(c) in CATEGORY_LETTERS
isnumeric(c::AbstractChar) = isascii(c) ? isdigit(c) : category_code(c) in CATEGORY_NUMBERS
isprint(c::AbstractChar) = isascii(c) ? ' ' <= c <= '~' : category_code(c) in CATEGORY_PRINTABLE
ispunct(c::AbstractChar) = isascii(c) ? c in "!\"#%&'()*,-./:;?@[\\]_{}" : category_code(c) in CATEGORY_PUNCTUATION

isuppercase(c::AbstractChar) = isascii(c) ? 'A' <= c <= 'Z' : isvalid(c) && host(:unicode_is_upper, Bool, UInt32(c))
islowercase(c::AbstractChar) = isascii(c) ? 'a' <= c <= 'z' : isvalid(c) && host(:unicode_is_lower, Bool, UInt32(c))
iscased(c::AbstractChar) = isascii(c) ? isletter(c) : 1 <= category_code(c) <= CATEGORY_TITLECASE

other_ascii_case(c::T) where {T<:AbstractChar} = T(bitcast(Char, xor(char_bits(Char(c)), 0x20000000)))

@inline uppercase(c::AbstractChar) = !isascii(c) ? unicode_uppercase(c) : 'a' <= c <= 'z' ? other_ascii_case(c) : c
@inline lowercase(c::AbstractChar) = !isascii(c) ? unicode_lowercase(c) : 'A' <= c <= 'Z' ? other_ascii_case(c) : c
titlecase(c::T) where {T<:AbstractChar} = isascii(c) ? uppercase(c) : T(host(:unicode_title, UInt32, UInt32(c)))
@noinline unicode_uppercase(c::T) where {T} = T(host(:unicode_upper, UInt32, UInt32(c)))
@noinline unicode_lowercase(c::T) where {T} = T(host(:unicode_lower, UInt32, UInt32(c)))

uppercase(s::AbstractString) = map(uppercase, s)
lowercase(s::AbstractString) = map(lowercase, s)
uppercasefirst(s::AbstractString) = isempty(s) ? "" : string(titlecase(s[1]), substring_from(s, char_stop(s, 1)))
lowercasefirst(s::AbstractString) = isempty(s) ? "" : string(lowercase(s[1]), substring_from(s, char_stop(s, 1)))

# A separator that belongs to the grapheme before it, such as a combining accent, does not end a word.
function titlecase(s::AbstractString; wordsep::Function=!isletter, strict::Bool=true)
    builder = TextBuilder(ncodeunits(s))
    starts_word = true
    previous = '\0'
    for c in s
        is_separator = wordsep(c) && (isascii(c) || isgraphemebreak(previous, c))
        append_text!(builder, is_separator ? c : starts_word ? titlecase(c) : strict ? lowercase(c) : c)
        starts_word = is_separator
        previous = c
    end
    return built_text(builder)
end

isgraphemebreak(a::AbstractChar, b::AbstractChar) =
    !isvalid(a) || !isvalid(b) || host(:unicode_is_grapheme_break, Bool, UInt32(a), UInt32(b))
