# The normal forms of text.

export isequal_normalized

function normal_form(s::String, form::String)
    isvalid(s) || error("Invalid UTF-8 string")
    return isascii(s) ? s : host_string(host(:unicode_normalize, Int32, s, form))
end

function normalize(s::AbstractString, form::Symbol)
    form in (:NFC, :NFD, :NFKC, :NFKD) || throw(ArgumentError(":$form is not one of :NFC, :NFD, :NFKC, :NFKD"))
    return normal_form(String(s), String(form))
end

is_mark(c::AbstractChar) = category_code(c) in CATEGORY_MARKS
is_line_break(c::AbstractChar) = c in ('\n', '\r', '\u85')

function without_controls(s::String, line_break::String, strips_all::Bool)
    spaced = strips_all ? replace(s, ('\v', '\f') => '\n', '\t' => ' ') : s
    lines = replace(spaced, "\r\n" => line_break, is_line_break => line_break)
    return strips_all ? filter(c -> c == '\n' || !iscntrl(c), lines) : lines
end

function normalize(s::AbstractString; stable::Bool=false, compat::Bool=false, compose::Bool=true, decompose::Bool=false,
    stripignore::Bool=false, rejectna::Bool=false, newline2ls::Bool=false, newline2ps::Bool=false, newline2lf::Bool=false,
    stripcc::Bool=false, casefold::Bool=false, lump::Bool=false, stripmark::Bool=false, chartransform=identity)
    lump && unsupported("`Unicode.normalize` with `lump=true` is not supported by jlwasm")
    is_normalized = compose || decompose
    is_normalized || !(compat || stripmark) ||
        throw_invalid("compat=true or stripmark=true require compose=true or decompose=true")
    newline2ls + newline2ps + newline2lf > 1 && throw_invalid("only one newline conversion may be specified")
    text = chartransform === identity ? String(s) : map(c -> Char(chartransform(UInt32(c))), s)
    rejectna && !all(isassigned, text) && error("Unassigned Unicode code point found in UTF-8 string.")
    is_normalized && (text = normal_form(text, compat ? "NFKD" : "NFD"))
    stripmark && (text = filter(!is_mark, text))
    casefold && (text = host_string(host(:unicode_fold_case, Int32, text)))
    stripignore && (text = filter(c -> !host(:unicode_is_ignorable, Bool, UInt32(c)), text))
    if stripcc || newline2ls || newline2ps || newline2lf
        text = without_controls(text, newline2ls ? "\u2028" : newline2ps ? "\u2029" : newline2lf ? "\n" : " ", stripcc)
    end
    return is_normalized ? normal_form(text, decompose ? "NFD" : "NFC") : text
end

# The look-alikes that Julia's parser takes for one character, in pairs of what is written and what is read.
const PARSER_LOOKALIKES = (0x025b => 0x03b5, 0x00b5 => 0x03bc, 0x00b7 => 0x22c5, 0x0387 => 0x22c5, 0x2212 => 0x002d,
    0x210f => 0x0127)

function julia_chartransform(c::Union{Char,Integer})
    for (written, read) in PARSER_LOOKALIKES
        UInt32(c) == written && return oftype(c, read)
    end
    return c
end

function isequal_normalized(a::AbstractString, b::AbstractString; casefold::Bool=false, stripmark::Bool=false,
    chartransform=identity)
    canonical(s) = normalize(s; decompose=true, casefold, stripmark, chartransform)
    return canonical(a) == canonical(b)
end

isassigned(c) = 0 < category_code(Char(c)) < CATEGORY_TOO_HIGH
