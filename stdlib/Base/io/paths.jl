# Paths as text. The separator is "/" on every system.

export joinpath, splitpath, splitdir, splitext, splitdrive, basename, dirname, normpath, abspath, relpath, isabspath,
    isdirpath, homedir, expanduser, contractuser

const SLASH = 0x2f

isabspath(path::AbstractString) = starts_with_bytes(String(path), "/")
isdirpath(path::AbstractString) = basename(path) in ("", ".", "..")
splitdrive(path::AbstractString) = ("", String(path))

# The index of the last byte that `test` accepts, up to `stop`, or else 0.
function last_byte_index(test, s::String, stop::Int=ncodeunits(s))
    while stop > 0 && !test(byte_at(s, stop))
        stop -= 1
    end
    return stop
end

function splitdir(path::AbstractString)
    s = String(path)
    slash = last_byte_index(==(SLASH), s)
    stop = max(last_byte_index(!=(SLASH), s, slash), min(slash, 1))
    return byte_slice(s, 1, stop), byte_slice(s, slash + 1, ncodeunits(s))
end

dirname(path::AbstractString) = splitdir(path)[1]
basename(path::AbstractString) = splitdir(path)[2]

function splitext(path::AbstractString)
    s = String(path)
    dot = last_byte_index(==(UInt8('.')), s)
    dot > last_byte_index(==(SLASH), s) + 1 || return s, ""
    return byte_slice(s, 1, dot - 1), byte_slice(s, dot, ncodeunits(s))
end

joinpath(path::AbstractString, rest::AbstractString...) = fold_tuple(join_two_paths, String(path), rest)

function joinpath(parts::Union{Tuple,AbstractVector})
    isempty(parts) && throw_invalid("collection of paths must be non-empty")
    return foldl(join_two_paths, parts; init="")
end

function join_two_paths(a::String, b::AbstractString)
    isabspath(b) && return String(b)
    return isempty(basename(a)) ? a * String(b) : a * "/" * String(b)
end

function path_names(path::String)
    names, start = String[], 1
    for i in 1:ncodeunits(path)+1
        i > ncodeunits(path) || byte_at(path, i) == SLASH || continue
        i > start && push!(names, byte_slice(path, start, i - 1))
        start = i + 1
    end
    return names
end

function splitpath(path::AbstractString)
    return append!(isabspath(path) ? ["/"] : isempty(path) ? [""] : String[], path_names(String(path)))
end

function normpath(path::AbstractString, rest::AbstractString...)
    whole = joinpath(path, rest...)
    names = String[]
    for name in path_names(whole)
        if name == ".." && !isempty(names) && names[end] != ".."
            pop!(names)
        elseif name != "." && !(name == ".." && isabspath(whole))
            push!(names, name)
        end
    end
    result = isabspath(whole) ? "/" : isempty(names) ? "." : ""
    for name in names
        result = join_two_paths(result, name)
    end
    return isdirpath(whole) && !isdirpath(result) ? result * "/" : result
end

abspath(path::AbstractString, rest::AbstractString...) = normpath(pwd(), path, rest...)

function relpath(path::AbstractString, start::AbstractString=".")
    isempty(path) && throw_invalid("`path` must be non-empty")
    isempty(start) && throw_invalid("`startpath` must be non-empty")
    to, from = path_names(abspath(path)), path_names(abspath(start))
    shared = 0
    while shared < min(length(to), length(from)) && to[shared+1] == from[shared+1]
        shared += 1
    end
    steps = append!(fill("..", length(from) - shared), to[shared+1:end])
    return isempty(steps) ? "." : joinpath(steps)
end

homedir() = ENV["HOME"]

function expanduser(path::AbstractString)
    s = String(path)
    starts_with_bytes(s, "~") || return s
    s == "~" || starts_with_bytes(s, "~/") || throw_invalid("~user tilde expansion not yet implemented")
    return homedir() * byte_slice(s, 2, ncodeunits(s))
end

function contractuser(path::AbstractString)
    s, home = String(path), homedir()
    return s == home || starts_with_bytes(s, home * "/") ? "~" * byte_slice(s, ncodeunits(home) + 1, ncodeunits(s)) : s
end

# What `@__FILE__` and `@__DIR__` call, with the name under which the compiler read the file.
source_file(file::String) = file == "none" ? file : abspath(file)
source_directory(file::String) = dirname(abspath(file))
