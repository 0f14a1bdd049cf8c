# The names that Julia exports and this library does not define. Using one is reported as not supported.
# `npm run build:support` lists them in docs/support.md.

# Modules
export Docs, Libc, StackTraces

# Processes and the system
export Cmd, @cmd, DEPOT_PATH, Pipe, ProcessFailedException, RawFD, addenv, atreplinit, chown, detach, diskstat, download,
    fd, fdio, gethostname, getpid, ignorestatus, kill, pipeline, process_exited, process_running, run, setcpuaffinity,
    setenv, setgid, setuid, success

# Pointers and foreign calls
export Cwstring, ReadOnlyMemoryError, SegmentationFault, VecElement, @cfunction, @threadcall, ccall, cglobal,
    pointer_from_objref, unsafe_modify!, unsafe_pointer_to_objref, unsafe_replace!, unsafe_swap!

# Code at run time
export LOAD_PATH, evalfile, include, include_dependency, include_string, pathof, pkgdir, pkgversion

# What a running program does not record
export @allocations, @lock_conflicts, @timev, current_exceptions
