# What the file system records about a path.

export stat, lstat, filemode, filesize, mtime, ctime, uperm, gperm, operm, ispath, isfile, isdir, islink, isfifo,
    ischardev, isblockdev, issocket, issetuid, issetgid, issticky, isexecutable, ismount, samefile

# All its fields are 0 for a path that leads nowhere.
struct StatStruct
    mode::UInt64
    device::UInt64
    inode::UInt64
    nlink::Int
    uid::UInt64
    gid::UInt64
    size::Int
    mtime::Float64
    ctime::Float64
end

function path_status(path::AbstractString, follows_links::Bool)
    mode = host(:stat_path, Int32, String(path), follows_links)
    (mode == NO_SUCH_FILE || mode == NOT_A_DIRECTORY) && return StatStruct(ntuple(_ -> 0, 9)...)
    field = i -> host(:stat_field, Float64, cast(Int32, i))
    return StatStruct(checked_path("stat", path, mode), ntuple(field, 6)..., field(7) / 1000, field(8) / 1000)
end

stat(status::StatStruct) = status
lstat(status::StatStruct) = status
stat(path::AbstractString, rest::AbstractString...) = path_status(joinpath(path, rest...), true)
lstat(path::AbstractString, rest::AbstractString...) = path_status(joinpath(path, rest...), false)

filemode(path...) = stat(path...).mode
filesize(path...) = stat(path...).size
mtime(path...) = stat(path...).mtime
ctime(path...) = stat(path...).ctime

uperm(path...) = UInt8(filemode(path...) >> 6 & 0o7)
gperm(path...) = UInt8(filemode(path...) >> 3 & 0o7)
operm(path...) = UInt8(filemode(path...) & 0o7)
issetuid(path...) = filemode(path...) & 0o4000 != 0
issetgid(path...) = filemode(path...) & 0o2000 != 0
issticky(path...) = filemode(path...) & 0o1000 != 0

# A program does not know as whom it runs, and takes itself for the owner.
isreadable(path::AbstractString) = uperm(path) & 0o4 != 0
iswritable(path::AbstractString) = uperm(path) & 0o2 != 0
isexecutable(path::AbstractString) = uperm(path) & 0o1 != 0

file_kind(status::StatStruct) = status.mode >> 12 & 0x0f
ispath(path...) = filemode(path...) != 0
isfifo(path...) = file_kind(stat(path...)) == 1
ischardev(path...) = file_kind(stat(path...)) == 2
isdir(path...) = file_kind(stat(path...)) == 4
isblockdev(path...) = file_kind(stat(path...)) == 6
isfile(path...) = file_kind(stat(path...)) == 8
islink(path...) = file_kind(lstat(path...)) == 10
issocket(path...) = file_kind(stat(path...)) == 12

function samefile(a::Union{AbstractString,StatStruct}, b::Union{AbstractString,StatStruct})
    one, other = stat(a), stat(b)
    ispath(one) && ispath(other) || return false
    one.inode == 0 && a isa AbstractString && b isa AbstractString && return realpath(a) == realpath(b)
    return one.device == other.device && one.inode == other.inode
end

function ismount(path::AbstractString...)
    is_real_directory(joinpath(path...)) || return false
    inside, outside = stat(path...), stat(path..., "..")
    return inside.device != outside.device || samefile(joinpath(path...), joinpath(path..., ".."))
end
