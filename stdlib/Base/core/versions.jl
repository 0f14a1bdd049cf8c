# Semantic version numbers.

export VersionNumber, VERSION

# The labels are kept as they are written, sign included, which gives every field a concrete type.
# An empty label makes a bound: v"1.2-" is below every prerelease of 1.2, and v"1.2+" is above every build.
struct VersionNumber
    major::UInt32
    minor::UInt32
    patch::UInt32
    prerelease_text::String
    build_text::String
    global version_number(major, minor, patch, prerelease::String, build::String) =
        new(major, minor, patch, prerelease, build)
end

const VERSION = version_number(1, 12, 0, "", "")

function VersionNumber(major::Integer, minor::Integer=0, patch::Integer=0, prerelease::Tuple=(), build::Tuple=())
    return version_number(major, minor, patch, label_text("-", prerelease), label_text("+", build))
end
VersionNumber(parts::Tuple) = VersionNumber(parts...)
VersionNumber(v::VersionNumber) = v
VersionNumber(text::AbstractString) = parse(VersionNumber, text)

label_text(sign::String, labels::Tuple) = isempty(labels) ? "" : sign * join(labels, ".")
version_label(text) = !isempty(text) && all(isdigit, text) ? parse(UInt64, text) : String(text)
each_label(text::String) = (version_label(part) for part in eachsplit(text[2:end], '.'))
version_labels(text::String) = isempty(text) ? () : Tuple(each_label(text))

function getproperty(v::VersionNumber, name::Symbol)
    name === :prerelease && return version_labels(getfield(v, :prerelease_text))
    name === :build && return version_labels(getfield(v, :build_text))
    return getfield(v, name)
end
propertynames(::VersionNumber) = (:major, :minor, :patch, :prerelease, :build)

is_label(text) = !isempty(text) && all(c -> isascii(c) && (isletter(c) || isdigit(c) || c == '-'), text)
are_labels(text::String) = ncodeunits(text) <= 1 || all(is_label, eachsplit(text[2:end], '.'))

function split_before(text::String, sign::Char)
    at = something(findfirst(sign, text), ncodeunits(text) + 1)
    return (text[1:prevind(text, at)], text[at:end])
end

function tryparse(::Type{VersionNumber}, text::AbstractString)
    release, build = split_before(String(chopprefix(strip(text), "v")), '+')
    core, prerelease = split_before(release, '-')
    parts = split(core, '.')
    length(parts) <= 3 && are_labels(prerelease) && are_labels(build) || return nothing
    numbers = UInt32[0, 0, 0]
    for (i, part) in enumerate(parts)
        number = all(isdigit, part) ? tryparse(UInt32, part) : nothing
        number === nothing && return nothing
        numbers[i] = number
    end
    return version_number(numbers[1], numbers[2], numbers[3], prerelease, build)
end

function parse(::Type{VersionNumber}, text::AbstractString)
    v = tryparse(VersionNumber, text)
    return v === nothing ? throw_invalid("invalid version string: $text") : v
end

function isless(a::VersionNumber, b::VersionNumber)
    a.major == b.major || return a.major < b.major
    a.minor == b.minor || return a.minor < b.minor
    a.patch == b.patch || return a.patch < b.patch
    if a.prerelease_text != b.prerelease_text
        (isempty(a.prerelease_text) || isempty(b.prerelease_text)) && return isempty(b.prerelease_text)
        return labels_precede(a.prerelease_text, b.prerelease_text)
    end
    (a.build_text == b.build_text || a.build_text == "+" || isempty(b.build_text)) && return false
    return isempty(a.build_text) || b.build_text == "+" || labels_precede(a.build_text, b.build_text)
end

# The empty label comes first, then numbers, then words.
function labels_precede(a::String, b::String)
    for (x, y) in zip(each_label(a), each_label(b))
        x === y && continue
        x isa String && return y isa String ? x < y : isempty(x)
        return y isa String ? !isempty(y) : x < y
    end
    return count('.', a) < count('.', b)
end

print(io::IO, v::VersionNumber) = print(io, v.major, ".", v.minor, ".", v.patch, v.prerelease_text, v.build_text)
show(io::IO, v::VersionNumber) = print(io, "v\"", v, "\"")
Broadcast.broadcastable(v::VersionNumber) = Ref(v)

thispatch(v::VersionNumber) = VersionNumber(v.major, v.minor, v.patch)
thisminor(v::VersionNumber) = VersionNumber(v.major, v.minor)
thismajor(v::VersionNumber) = VersionNumber(v.major)
nextpatch(v::VersionNumber) = v < thispatch(v) ? thispatch(v) : VersionNumber(v.major, v.minor, v.patch + 1)
nextminor(v::VersionNumber) = v < thisminor(v) ? thisminor(v) : VersionNumber(v.major, v.minor + 1)
nextmajor(v::VersionNumber) = v < thismajor(v) ? thismajor(v) : VersionNumber(v.major + 1)
