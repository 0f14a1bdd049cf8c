# The names that Julia exports and this library does not define. Using one is reported as not supported.

# Modules
export Broadcast, Docs, GC, Libc, MathConstants, Meta, StackTraces, Sys, Threads

# Tasks
export OncePerProcess, OncePerTask, OncePerThread

# Processes and the system
export ARGS, Cmd, DEPOT_PATH, ENDIAN_BOM, ENV, InterruptException, LOAD_PATH, PROGRAM_FILE, ProcessFailedException,
    RawFD, SystemError, VERSION, VersionNumber, addenv, atexit, atreplinit, detach, disable_sigint, gethostname,
    getpid, ignorestatus, isinteractive, kill, pipeline, process_exited, process_running, reenable_sigint, run,
    setcpuaffinity, setenv, setgid, setuid, success, systemerror, time, withenv

# Pointers, memory and foreign calls
export AtomicMemory, AtomicMemoryRef, C_NULL, Cchar, Cdouble, Cfloat, Cint, Cintmax_t, Clong, Clonglong, Cptrdiff_t,
    Cshort, Csize_t, Cssize_t, Cstring, Cuchar, Cuint, Cuintmax_t, Culong, Culonglong, Cushort, Cvoid, Cwchar_t,
    Cwstring, GenericMemory, GenericMemoryRef, Memory, MemoryRef, Ptr, ReadOnlyMemoryError, SegmentationFault,
    WeakKeyDict, WeakRef, ccall, cglobal, fieldoffset, finalize, finalizer, memoryref, pointer, pointer_from_objref,
    unsafe_load, unsafe_modify!, unsafe_pointer_to_objref, unsafe_read, unsafe_replace!, unsafe_store!, unsafe_string,
    unsafe_swap!, unsafe_wrap, unsafe_write

# Code at run time
export Expr, GlobalRef, InitError, LineNumberNode, LoadError, Method, QuoteNode, __precompile__, applicable, backtrace,
    catch_backtrace, code_lowered, code_typed, current_exceptions, dump, esc, eval, evalfile, functionloc, gensym,
    hasmethod, include, include_dependency, include_string, invoke, invokelatest, macroexpand, methods, names, pathof,
    pkgdir, pkgversion, precompile, stacktrace, which

# Types and fields
export Enum, deepcopy, fieldname, fieldtypes, fullname, hasfield, hasproperty, instances, isbits, isconst,
    isdefinedglobal, isdispatchtuple, isimmutable, ismutabletype, isprimitivetype, isstructtype, modifyfield!,
    modifyglobal!, modifyproperty!, parentmodule, propertynames, replacefield!, replaceglobal!, replaceproperty!,
    setfieldonce!, setglobalonce!, setpropertyonce!, swapfield!, swapglobal!, swapproperty!, typeintersect

# Numbers
export AbstractIrrational, BigFloat, BigInt, Complex, ComplexF16, ComplexF32, ComplexF64, Inf16, Inf32, Inf64, Int128,
    Irrational, Missing, MissingException, NaN16, NaN32, NaN64, RoundDown, RoundFromZero, RoundNearest,
    RoundNearestTiesAway, RoundNearestTiesUp, RoundToZero, RoundUp, RoundingMode, UInt128, acos, acosd, acosh, acot,
    acotd, acoth, acsc, acscd, acsch, angle, asec, asecd, asech, asin, asind, asinh, atan, atand, atanh, big, binomial,
    bitreverse, bitrotate, bitstring, bswap, cbrt, cis, cispi, clamp!, coalesce, complex, cos, cosc, cosd, cosh, cospi,
    cot, cotd, coth, count_zeros, csc, cscd, csch, deg2rad, denominator, digits, digits!, divrem, eps, evalpoly, exp,
    exp10, exp2, expm1, exponent, factorial, fld1, fldmod, fldmod1, flipsign, floatmin, fma, fourthroot, frexp,
    get_zero_subnormals, htol, hton, hypot, im, imag, invmod, isapprox, isinteger, ispow2, isqrt, isreal, issubnormal,
    isunordered, lcm, ldexp, leading_ones, log, log10, log1p, log2, ltoh, maxintfloat, missing, mod1, mod2pi, modf,
    nand, ndigits, nextfloat, nextpow, nextprod, nonmissingtype, nor, ntoh, numerator, parse, pi, powermod, precision,
    prevpow, rad2deg, rand, randn, rationalize, reim, rem2pi, rounding, sec, secd, sech, set_zero_subnormals,
    setprecision, setrounding, significand, sin, sinc, sincos, sincosd, sincospi, sind, sinh, sinpi, skipmissing, tan,
    tand, tanh, tanpi, trailing_ones, tryparse, unsafe_trunc, widemul, widen, π, ℯ, √, ∛, ∜, ≈, ≉, ⊼, ⊽

# Arrays
export AbstractSlices, BitSet, ColumnSlices, PermutedDimsArray, RowSlices, Slices, circcopy!, circshift, circshift!,
    eachcol, eachrow, hvncat, logrange, mapslices, permutedims, permutedims!, rot180, rotl90, rotr90, stack

# Text
export AbstractMatch, AbstractPattern, Regex, RegexMatch, SubstitutionString, eachmatch, match

# Input and output
export EOFError, ExponentialBackOff, HTML, IOStream, Pipe, PipeBuffer, Text, bytesavailable, close, closewrite,
    copyline, copyuntil, countlines, devnull, eachline, eof, fd, fdio, ismarked, isopen, isreadable, isreadonly,
    iswritable, mark, open, peek, popdisplay, position, printstyled, pushdisplay, read, read!, readavailable,
    readbytes!, readchomp, readeach, readline, readlines, readuntil, redirect_stderr, redirect_stdin, redirect_stdio,
    redirect_stdout, redisplay, reset, retry, seek, seekend, seekstart, skip, skipchars, stdin, truncate, unmark

# Files
export abspath, basename, cd, chmod, chown, contractuser, cp, ctime, dirname, diskstat, download, expanduser, filemode,
    filesize, gperm, hardlink, homedir, isabspath, isblockdev, ischardev, isdir, isdirpath, isexecutable, isfifo,
    isfile, islink, ismount, ispath, issetgid, issetuid, issocket, issticky, joinpath, lstat, mkdir, mkpath, mktemp,
    mktempdir, mtime, mv, normpath, operm, pwd, readdir, readlink, realpath, relpath, rm, samefile, splitdir,
    splitdrive, splitext, splitpath, stat, symlink, tempdir, tempname, touch, uperm, walkdir
