# Strings and characters as they are written in source code.

export escape_string, unescape_string

# The letters that stand for the control characters from '\a' to '\r'.
const ESCAPE_LETTERS = "abtnvfr"

hex_digit(n::UInt8) = n + (n < 0x0a ? 0x30 : 0x57)

function print_hex_escape(io::IO, prefix::String, value::UInt32, least_digits::Int)
    print(io, prefix)
    count = max(least_digits, 8 - leading_zeros(value) >> 2)
    while count > 0
        count -= 1
        write(io, hex_digit(cast(UInt8, shr_int(value, 4count)) & 0x0f))
    end
end

# An escape takes all of its digits where the character after it could pass for another.
function print_escaped_char(io::IO, c::Char, next::Char, ascii::Bool, fullhex::Bool)
    if c == '\\'
        print(io, "\\\\")
    elseif !has_code_point(c)
        for i in 1:ncodeunits(c)
            print_hex_escape(io, "\\x", cast(UInt32, char_byte(c, i)), 2)
        end
    elseif isprint(c) && (isascii(c) || !ascii)
        print(io, c)
    elseif '\a' <= c <= '\r'
        print(io, "\\")
        write(io, byte_at(ESCAPE_LETTERS, char_byte(c, 1) - 6))
    elseif c == '\e' || c == '\0' && !('0' <= next <= '7')
        print(io, c == '\e' ? "\\e" : "\\0")
    else
        point = decode_overlong(c)
        prefix, most_digits = isascii(c) ? ("\\x", 2) : point <= 0x0000ffff ? ("\\u", 4) : ("\\U", 8)
        print_hex_escape(io, prefix, point, fullhex || isxdigit(next) ? most_digits : 2)
    end
    return
end

function escape_string(io::IO, s::AbstractString, esc=""; keep=(), ascii::Bool=false, fullhex::Bool=false)
    i = 1
    while i <= ncodeunits(s)
        c, i = char_at(s, i)
        if c in esc
            print(io, "\\")
            print(io, c)
        elseif c in keep
            print(io, c)
        else
            print_escaped_char(io, Char(c), i <= ncodeunits(s) ? Char(char_at(s, i)[1]) : ' ', ascii, fullhex)
        end
    end
end

escape_string(s::AbstractString, esc='"'; keywords...) = sprint(io -> escape_string(io, s, esc; keywords...))

function show(io::IO, s::AbstractString)
    print(io, "\"")
    escape_string(io, s, ('"', '$'))
    print(io, "\"")
end

function show(io::IO, c::AbstractChar)
    print(io, "'")
    c == '\'' ? print(io, "\\'") : print_escaped_char(io, Char(c), ' ', false, false)
    print(io, "'")
end

# Only backslashes that come before a delimiter, or at the end, need to be doubled in a raw string.
function escape_raw_string(io::IO, s::AbstractString, delimiter::Char='"')
    backslashes = 0
    for c in s
        c == delimiter && print(io, '\\'^(backslashes + 1))
        backslashes = c == '\\' ? backslashes + 1 : 0
        print(io, c)
    end
    print(io, '\\'^backslashes)
end
escape_raw_string(s::AbstractString, delimiter::Char='"') = sprint(escape_raw_string, s, delimiter)

# The value of a digit in a base up to 16. Any other character gives 16.
hex_digit_value(c::AbstractChar) = isdigit(c) ? c - '0' : 'a' <= c <= 'f' ? c - 'W' : 'A' <= c <= 'F' ? c - '7' : 16

# Reads up to `most` digits from `i` on. Returns their value and the index after them.
function read_escape_digits(s::DenseString, i::Int, base::Int, most::Int)
    value = 0
    stop = min(i + most, ncodeunits(s) + 1)
    while i < stop && (digit = hex_digit_value(byte_char(byte_at(s, i)))) < base
        value = value * base + digit
        i += 1
    end
    return (value, i)
end

# The character or lone byte that the escape stands for whose first letter is at `i`, and the index after it.
function unescaped_char(s::DenseString, i::Int)
    c, next = char_at(s, i)
    if c in "xuU"
        value, stop = read_escape_digits(s, next, 16, c == 'x' ? 2 : c == 'u' ? 4 : 8)
        if stop == next || value > 0x10ffff
            throw(ArgumentError("invalid $(c == 'x' ? "hex" : "unicode") (\\$c) escape sequence"))
        end
        return (c == 'x' ? byte_char(UInt8(value)) : Char(value), stop)
    elseif '0' <= c <= '7'
        value, stop = read_escape_digits(s, i, 8, 3)
        value <= 255 || throw_invalid("octal escape sequence out of range")
        return (byte_char(UInt8(value)), stop)
    end
    c in ('\\', '"') && return (c, next)
    c == 'e' && return ('\e', next)
    position = findfirst(c, ESCAPE_LETTERS)
    position === nothing && throw(ArgumentError("invalid escape sequence \\$c"))
    return (Char(6 + position), next)
end

function unescape_string(text::AbstractString, keep=())
    s = dense_text(text)
    builder = TextBuilder(ncodeunits(s))
    i = 1
    while i <= ncodeunits(s)
        c, i = char_at(s, i)
        if c == '\\' && i <= ncodeunits(s)
            is_kept = s[i] in keep
            is_kept && append_text!(builder, c)
            c, i = is_kept ? char_at(s, i) : unescaped_char(s, i)
        end
        append_text!(builder, c)
    end
    return built_text(builder)
end
unescape_string(io::IO, s::AbstractString, keep=()) = print(io, unescape_string(s, keep))
