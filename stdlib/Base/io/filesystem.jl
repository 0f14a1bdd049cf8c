# Files and directories by name.

export pwd, cd, readdir, walkdir, mkdir, mkpath, rm, mv, cp, touch, realpath, chmod, symlink, hardlink, readlink,
    tempdir, tempname, mktemp, mktempdir

struct IOError <: Exception
    msg::String
    code::Int32
end
showerror(io::IO, e::IOError) = print(io, "IOError: ", e.msg)

const NO_SUCH_FILE = -2
const NOT_A_DIRECTORY = -20

function checked_path(operation::String, path::AbstractString, result::Int32)
    result >= 0 && return result
    reason = host_string(host(:error_summary, Int32, -result))
    throw(IOError(string(operation, "(", repr(path), "): ", reason), result))
end

pwd() = host_string(host(:current_directory, Int32))
cd(path::AbstractString=homedir()) = (checked_path("cd", path, host(:change_directory, Int32, String(path))); nothing)
realpath(path::AbstractString) = host_string(checked_path("realpath", path, host(:real_path, Int32, String(path))))

function cd(f::Function, path::AbstractString=homedir())
    previous = pwd()
    cd(path)
    try
        return f()
    finally
        cd(previous)
    end
end

is_real_directory(path::AbstractString) = isdir(lstat(path))

function readdir(path::AbstractString=pwd(); join::Bool=false, sort::Bool=true)
    names = path_names(host_string(checked_path("readdir", path, host(:list_directory, Int32, String(path)))))
    return join ? String[joinpath(path, name) for name in names] : names
end

const DirectoryListing = Tuple{String,Vector{String},Vector{String}}

function walkdir(path::AbstractString=pwd(); topdown::Bool=true, follow_symlinks::Bool=false, onerror=throw)
    return list_tree!(DirectoryListing[], String(path), topdown, follow_symlinks ? isdir : is_real_directory, onerror)
end

function list_tree!(listings::Vector{DirectoryListing}, path::String, topdown::Bool, is_entered, onerror)
    directories, files = String[], String[]
    try
        foreach(name -> push!(is_entered(joinpath(path, name)) ? directories : files, name), readdir(path))
    catch e
        e isa IOError ? onerror(e) : rethrow()
        return listings
    end
    topdown && push!(listings, (path, directories, files))
    for name in directories
        list_tree!(listings, joinpath(path, name), topdown, is_entered, onerror)
    end
    topdown || push!(listings, (path, directories, files))
    return listings
end

function mkdir(path::AbstractString; mode::Integer=0o777)
    checked_path("mkdir", path, host(:make_directory, Int32, String(path), Int32(mode)))
    return path
end

function mkpath(path::AbstractString; mode::Integer=0o777)
    reached = ""
    for name in splitpath(path)
        reached = joinpath(reached, name)
        isempty(reached) || isdir(reached) || mkdir(reached; mode)
    end
    return path
end

function rm(path::AbstractString; force::Bool=false, recursive::Bool=false)
    is_directory = is_real_directory(path)
    if is_directory && recursive
        for name in readdir(path)
            rm(joinpath(path, name); force, recursive)
        end
    end
    result = host(:remove_path, Int32, String(path), is_directory)
    force && result == NO_SUCH_FILE || checked_path(is_directory ? "rm" : "unlink", path, result)
    return
end

function clear_destination(source::AbstractString, destination::AbstractString, force::Bool, action::String)
    ispath(destination) || return
    force || throw_invalid("'$destination' exists. `force=true` is required to remove '$destination' before $action.")
    realpath(source) == realpath(destination) && throw_invalid("'src' and 'dst' refer to the same file/dir.")
    rm(destination; recursive=true)
end

function mv(source::AbstractString, destination::AbstractString; force::Bool=false)
    clear_destination(source, destination, force, "moving")
    checked_path("rename", source, host(:rename_path, Int32, String(source), String(destination)))
    return destination
end

function cp(source::AbstractString, destination::AbstractString; force::Bool=false, follow_symlinks::Bool=false)
    clear_destination(source, destination, force, "copying")
    if islink(source) && !follow_symlinks
        symlink(readlink(source), destination)
    elseif isdir(source)
        names = readdir(source)
        mkdir(destination)
        foreach(name -> cp(joinpath(source, name), joinpath(destination, name); follow_symlinks), names)
    else
        open(from -> write(destination, from), source)
    end
    return destination
end

function touch(path::AbstractString)
    ispath(path) || close(open(path, "a"))
    checked_path("utime", path, host(:touch_path, Int32, String(path)))
    return path
end

function chmod(path::AbstractString, mode::Integer; recursive::Bool=false)
    checked_path("chmod", path, host(:change_mode, Int32, String(path), Int32(mode)))
    if recursive && isdir(path)
        foreach(inner -> islink(inner) || chmod(inner, mode; recursive), readdir(path; join=true))
    end
    return path
end

function make_link(operation::String, target::AbstractString, link::AbstractString, is_symbolic::Bool)
    checked_path(operation, link, host(:make_link, Int32, String(target), String(link), is_symbolic))
    return
end

symlink(target::AbstractString, link::AbstractString; dir_target=nothing) = make_link("symlink", target, link, true)
hardlink(target::AbstractString, link::AbstractString) = make_link("link", target, link, false)
readlink(path::AbstractString) = host_string(checked_path("readlink", path, host(:read_link, Int32, String(path))))

tempdir() = host_string(checked_path("tempdir", "", host(:temporary_directory, Int32)))
random_name() = host_string(host(:random_name, Int32))

# The host removes the path when the program ends.
removed_at_exit(path::String, cleanup::Bool) = (cleanup && host(:remove_at_exit, Nothing, path); path)

function tempname(parent::AbstractString=tempdir(); cleanup::Bool=true, suffix::AbstractString="")
    isdir(parent) || throw_invalid(string(repr(parent), " is not a directory"))
    return removed_at_exit(joinpath(parent, string("jl_", random_name(), suffix)), cleanup)
end

function mktemp(parent::AbstractString=tempdir(); cleanup::Bool=true)
    path = tempname(parent; cleanup)
    return path, open(path, "w+")
end

function mktempdir(parent::AbstractString=tempdir(); prefix::AbstractString="jl_", cleanup::Bool=true)
    return removed_at_exit(mkdir(joinpath(parent, string(prefix, random_name())); mode=0o700), cleanup)
end

function mktemp(f::Function, parent::AbstractString=tempdir())
    path, io = mktemp(parent; cleanup=false)
    try
        return f(path, io)
    finally
        close(io)
        rm(path; force=true)
    end
end

function mktempdir(f::Function, parent::AbstractString=tempdir(); prefix::AbstractString="jl_")
    path = mktempdir(parent; prefix, cleanup=false)
    try
        return f(path)
    finally
        rm(path; force=true, recursive=true)
    end
end
