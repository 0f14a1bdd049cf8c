# The exception types, the functions through which compiled code throws them, and their messages.

export Exception, ErrorException, ArgumentError, AssertionError, BoundsError, DimensionMismatch, DivideError,
    DomainError, FieldError, InexactError, KeyError, MethodError, OutOfMemoryError, OverflowError, StackOverflowError,
    TypeError, UndefKeywordError, UndefRefError, UndefVarError, InterruptException, LoadError, InitError,
    CompositeException, error, rethrow, showerror, backtrace, catch_backtrace, stacktrace

abstract type Exception end

struct ErrorException <: Exception
    msg::AbstractString
end

struct ArgumentError <: Exception
    msg::AbstractString
end

struct AssertionError <: Exception
    msg::AbstractString
end
AssertionError() = AssertionError("")

struct DimensionMismatch <: Exception
    msg::AbstractString
end
DimensionMismatch() = DimensionMismatch("")

struct OverflowError <: Exception
    msg::AbstractString
end

struct BoundsError <: Exception
    a
    i
    BoundsError() = new()
    BoundsError(@nospecialize(a)) = new(a)
    BoundsError(@nospecialize(a), @nospecialize(i)) = new(a, i)
end

struct DomainError <: Exception
    val
    msg::AbstractString
    DomainError(@nospecialize(val), msg="") = new(val, msg)
end

struct InexactError <: Exception
    func::Symbol
    args
    InexactError(func::Symbol, args...) = new(func, args)
end

struct KeyError <: Exception
    key
end

struct FieldError <: Exception
    type::DataType
    field::Symbol
end

struct MethodError <: Exception
    f
    args
    is_ambiguous::Bool
    keywords::String
    MethodError(@nospecialize(f), @nospecialize(args), is_ambiguous::Bool=false, keywords::String="") =
        new(f, args, is_ambiguous, keywords)
end

struct TypeError <: Exception
    func::Symbol
    context::Union{AbstractString,Symbol}
    expected
    got
    TypeError(func, context, @nospecialize(expected), @nospecialize(got)) = new(func, context, expected, got)
end
TypeError(func, @nospecialize(expected), @nospecialize(got)) = TypeError(func, "", expected, got)

struct UndefVarError <: Exception
    var::Symbol
    scope::Symbol
end
UndefVarError(var::Symbol) = UndefVarError(var, Symbol(""))

struct UndefKeywordError <: Exception
    var::Symbol
end

struct LoadError <: Exception
    file::AbstractString
    line::Int
    error
end

struct CompositeException <: Exception
    exceptions::Vector{Any}
end
CompositeException() = CompositeException([])
length(e::CompositeException) = length(e.exceptions)
isempty(e::CompositeException) = isempty(e.exceptions)
iterate(e::CompositeException, state...) = iterate(e.exceptions, state...)
push!(e::CompositeException, part) = push!(e.exceptions, part)

struct InitError <: Exception
    mod::Symbol
    error
end

struct InterruptException <: Exception end
struct DivideError <: Exception end
struct OutOfMemoryError <: Exception end
struct StackOverflowError <: Exception end
struct UndefRefError <: Exception end

@cold error(message::AbstractString) = throw(ErrorException(message))
@cold error(parts...) = throw(ErrorException(string(parts...)))
rethrow() = throw(current_exception())
rethrow(e) = throw(e)

# A running program cannot see its stack. Only the report of an uncaught exception has the frames.
backtrace() = Nothing[]
catch_backtrace() = backtrace()
stacktrace(trace=backtrace()) = trace
show_backtrace(io::IO, trace) = nothing

@cold throw_bounds_error(@nospecialize(a), @nospecialize(i)) = throw(BoundsError(a, i))
@cold throw_divide_error() = throw(DivideError())
@cold throw_domain_error(x, message) = throw(DomainError(x, message))
@cold throw_field_error(x, name) = throw(FieldError(typeof(x), name))
@cold throw_no_such_field(T, key) = throw(key isa Symbol ? FieldError(T, key) : BoundsError(T, key))
@cold throw_inexact(func::Symbol, T, x) = throw(InexactError(func, T, x))
@cold throw_invalid(message::String) = throw(ArgumentError(message))
@cold throw_invalid_definition(message::String) = throw(ErrorException(message))
@cold throw_missing_keyword(name) = throw(UndefKeywordError(name))
@cold throw_not_bool(@nospecialize(x)) = throw(TypeError(:if, "", Bool, x))
@cold throw_stack_overflow() = throw(StackOverflowError())
@cold throw_type_error(func, @nospecialize(expected), @nospecialize(got)) = throw(TypeError(func, "", expected, got))
@cold throw_undefined(name, scope) = throw(UndefVarError(name, scope))
@cold throw_undefined_reference() = throw(UndefRefError())
@cold throw_method_error(@nospecialize(f), @nospecialize(args), is_ambiguous, keywords) =
    throw(MethodError(f, args, is_ambiguous, keywords))

@cold function report_uncaught()
    exception = observed(current_exception())
    run_exit_hooks()
    host(:begin_report, Nothing)
    showerror(stderr, exception)
    host(:end_report, Bottom, type_name_of(exception))
end

# Every program that can throw contains the messages of what it throws. They name types with `type_name_of`, which
# needs no instance for each type.

showerror(io::IO, e) = show(io, e)
showerror(io::IO, e, trace; backtrace::Bool=true) = showerror(io, e)
showerror(io::IO, e::ErrorException) = print(io, e.msg)
showerror(io::IO, e::ArgumentError) = print(io, "ArgumentError: ", e.msg)
showerror(io::IO, e::AssertionError) = print(io, "AssertionError: ", e.msg)
showerror(io::IO, e::DimensionMismatch) = print(io, "DimensionMismatch: ", e.msg)
showerror(io::IO, e::OverflowError) = print(io, "OverflowError: ", e.msg)
showerror(io::IO, ::DivideError) = print(io, "DivideError: integer division error")
showerror(io::IO, ::StackOverflowError) = print(io, "StackOverflowError:")
showerror(io::IO, ::UndefRefError) = print(io, "UndefRefError: access to undefined reference")
showerror(io::IO, e::UndefKeywordError) = print(io, "UndefKeywordError: keyword argument `", e.var, "` not assigned")
showerror(io::IO, e::KeyError) = print(io, "KeyError: key ", repr(e.key), " not found")

function showerror(io::IO, e::UndefVarError)
    print(io, "UndefVarError: `", e.var, "` not defined")
    e.scope === :local ? print(io, " in local scope") : isempty(String(e.scope)) || print(io, " in `", e.scope, "`")
    return
end

showerror(io::IO, e::DomainError) = print(io, "DomainError with ", e.val, ":\n", e.msg)

function showerror(io::IO, e::LoadError)
    print(io, "LoadError: ")
    showerror(io, e.error)
    print(io, "\nin expression starting at ", e.file, ":", e.line)
end

function showerror(io::IO, e::InitError)
    print(io, "InitError: ")
    showerror(io, e.error)
    print(io, "\nduring initialization of module ", e.mod)
end

function showerror(io::IO, e::CompositeException)
    isempty(e) && return print(io, "CompositeException()\n")
    # The list shares its types with every `Vector{Any}`, and only the exceptions among them are worth any code.
    leading = e.exceptions[1]
    leading isa Exception ? showerror(io, leading) : print(io, "a value of type ", type_name_of(leading))
    length(e) > 1 && print(io, "\n\n...and ", length(e) - 1, " more exception", length(e) > 2 ? "s.\n" : ".\n")
    return
end

function showerror(io::IO, e::InexactError)
    T, x = e.args
    print(io, "InexactError: ", e.func, "(")
    String(e.func) == type_text(T) || print(io, type_text(T), ", ")
    print(io, x, ")")
end

function showerror(io::IO, e::BoundsError)
    print(io, "BoundsError")
    isdefined(e, :a) || return
    print(io, ": attempt to access ")
    e.a isa AbstractArray || e.a isa AbstractString ? summary(io, e.a) : print(io, type_name_of(e.a))
    isdefined(e, :i) || return
    print(io, " at index [")
    e.i isa Tuple ? print_separated(print_index, io, e.i) : print_index(io, e.i)
    print(io, "]")
end

print_index(io::IO, i) = i isa Colon ? print(io, ":") : i isa AbstractString ? show(io, i) : print(io, i)

function showerror(io::IO, e::FieldError)
    print(io, "FieldError: type ", nameof(e.type), " has no field `", e.field, "`")
    names = fieldnames(e.type)
    isempty(names) && return print(io, "; ", nameof(e.type), " has no fields at all.")
    print(io, ", available fields: ")
    print_separated((io, name) -> print(io, "`", name, "`"), io, names)
end

# `type_name_of` gives "Type{Int64}" for the type Int64, and "typeof(sum)" for the function `sum`.
function text_inside(text::String, opening::String)
    starts_with_bytes(text, opening) ? byte_slice(text, ncodeunits(opening) + 1, ncodeunits(text) - 1) : text
end
type_text(@nospecialize(T)) = text_inside(type_name_of(T), "Type{")

function showerror(io::IO, e::TypeError)
    if e.func === :if
        return print(io, "TypeError: non-boolean (", type_name_of(e.got), ") used in boolean context")
    end
    print(io, "TypeError: in ", e.func)
    e.context === "" || print(io, e.func === Symbol("keyword argument") ? " " : ", in ", e.context)
    expected = e.expected
    expected isa TypeVar ? print(io, ", in ", expected.name, ", expected ", expected) : print(io, ", expected ", type_text(expected))
    print(io, ", got ")
    print(io, e.got isa Type ? "" : "a value of type ", type_name_of(e.got))
end

function showerror(io::IO, e::MethodError)
    names = argument_type_names(e.args)
    callee = type_name_of(e.f)
    print(io, "MethodError: ")
    if e.f === convert && length(names) == 2 && !e.is_ambiguous
        target = text_inside(names[1], "Type{")
        return print(io, "Cannot `convert` an object of type ", names[2], " to an object of type ", target)
    end
    if e.f isa Union{Number,AbstractString,Array,Tuple,Nothing}
        return print(io, "objects of type ", callee, " are not callable")
    end
    is_named = e.f isa Function || e.f isa Type
    e.is_ambiguous || print(io, "no method matching ")
    is_named ? print(io, text_inside(text_inside(callee, "Type{"), "typeof("), "(") : print(io, "(::", callee, ")(")
    print_separated((io, name) -> print(io, "::", name), io, names)
    isempty(e.keywords) || print(io, "; ", e.keywords)
    print(io, e.is_ambiguous ? ") is ambiguous." : ")")
end

argument_type_names(@nospecialize(args)) = variadic_tuple(i -> type_name_of(getfield(args, i)), nfields(args))
