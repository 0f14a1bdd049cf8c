# Formats that are read at run time. `@printf` and `@sprintf` read theirs while compiling, and call the conversions directly.

struct InvalidFormatStringError <: Exception
    message::String
    format::String
end

Base.showerror(io::IO, e::InvalidFormatStringError) =
    print(io, "InvalidFormatStringError: ", e.message, "\n    ", repr(e.format))

# A conversion, the text before it, and whether `*` leaves its width or precision to an argument.
struct Directive
    before::String
    spec::Spec
    takes_width::Bool
    takes_precision::Bool
end

struct Format
    str::String
    directives::Vector{Directive}
    ending::String
end

function Format(text::AbstractString)
    s = String(text)
    directives = Directive[]
    literal = TextBuilder()
    i = 1
    while i <= ncodeunits(s)
        c, i = char_at(s, i)
        if c != '%' || format_char_at(s, i) == '%'
            append_text!(literal, c)
            i += c == '%'
        else
            directive, i = read_directive(built_text(literal), s, i)
            push!(directives, directive)
            literal = TextBuilder()
        end
    end
    return Format(s, directives, built_text(literal))
end

format_char_at(s::String, i::Int) =
    i <= ncodeunits(s) ? s[i] : throw(InvalidFormatStringError("Format specifier is incomplete", s))

# A width or precision, whether it is `*`, and the index after it.
function read_size(s::String, i::Int)
    format_char_at(s, i) == '*' && return (0, true, i + 1)
    size, stop = read_escape_digits(s, i, 10, 9)
    return (size, false, stop)
end

function read_directive(before::String, s::String, i::Int)
    flags = 0
    while (position = findfirst(format_char_at(s, i), FLAG_LETTERS)) !== nothing
        flags |= 1 << (position - 1)
        i += 1
    end
    width, takes_width, i = read_size(s, i)
    precision, takes_precision, i = format_char_at(s, i) == '.' ? read_size(s, i + 1) : (-1, false, i)
    while format_char_at(s, i) in "hlLqjzt"
        i += 1
    end
    s[i] in "diuoxXfFeEgGaAcCsS" || throw(InvalidFormatStringError("'$(s[i])' is not a valid type specifier", s))
    return (Directive(before, Spec(s[i], flags, width, precision), takes_width, takes_precision), i + 1)
end

Base.:(==)(a::Format, b::Format) = a.str == b.str
Base.hash(f::Format, h::UInt) = hash(f.str, h)
Base.show(io::IO, f::Format) = print(io, "Printf.Format(", repr(f.str), ")")

function format_any(spec::Spec, x)
    spec.letter in "sS" && return format_text(spec, x)
    spec.letter in "cC" && x isa Union{Integer,AbstractChar,AbstractString} && return format_char(spec, x)
    x isa Union{Real,AbstractChar} || throw_method_error(Float64, (x,), false, "")
    spec.letter in "diu" && return format_decimal(spec, x)
    spec.letter in "oxX" && return format_radix(spec, x)
    spec.letter in "cC" && throw_method_error(Char, (x,), false, "")
    return spec.letter in "fF" ? format_fixed(spec, x) : format_scientific(spec, x)
end

@cold throw_argument_count(expected::Int, given::Int) =
    throw(ArgumentError("Number of format specifiers and number of provided args differ: $expected != $given"))

size_argument(x) = x isa Integer ? Int(x) : throw_invalid("a width or precision given by `*` must be an integer")

function format(f::Format, args...)
    expected = sum(d -> 1 + d.takes_width + d.takes_precision, f.directives; init=0)
    expected == length(args) || throw_argument_count(expected, length(args))
    builder = TextBuilder()
    used = 0
    for (; before, spec, takes_width, takes_precision) in f.directives
        width = takes_width ? size_argument(args[used+=1]) : spec.width
        precision = takes_precision ? size_argument(args[used+=1]) : spec.precision
        append_text!(builder, before)
        append_text!(builder, format_any(Spec(spec.letter, spec.flags, width, precision), args[used+=1]))
    end
    return built_text(append_text!(builder, f.ending))
end

format(io::IO, f::Format, args...) = print(io, format(f, args...))
