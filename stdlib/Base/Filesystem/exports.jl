# Julia's home of the functions on paths and files.

export abspath, basename, dirname, joinpath, normpath, relpath, splitdir, splitext, splitpath, cd, pwd, cp, mv, rm, mkdir,
    mkpath, readdir, walkdir, stat, lstat, isdir, isfile, ispath, filesize, mktemp, mktempdir, tempdir, tempname, touch

const path_separator = "/"
pathsep(paths...) = path_separator
