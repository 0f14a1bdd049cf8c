# Single tests and their results. The macros that lead here are in compiler/expand/testing.ts.

abstract type Result end

# `detail` is the lines under a result's heading.
struct Pass <: Result
    detail::String
end

struct Broken <: Result
    detail::String
end

struct Fail <: Result
    place::String
    detail::String
end

struct Error <: Result
    place::String
    detail::String
end

Base.show(io::IO, r::Pass) = print(io, "Test Passed", r.detail)
Base.show(io::IO, r::Broken) = print(io, "Test Broken", r.detail)
Base.show(io::IO, r::Fail) = print(io, "Test Failed at ", r.place, r.detail)
Base.show(io::IO, r::Error) = print(io, "Error During Test at ", r.place, r.detail)

# Why a condition did not hold. The report quotes the expression between the two texts.
struct Problem
    is_error::Bool
    before::String
    after::String
end

place_text(file::String, line::Int) = string(file, ":", line)
exception_text() = sprint(io -> showerror(io, current_exception()))

@cold threw() = Problem(true, "\n  Test threw exception", "\n  " * exception_text())

function judge(holds, evaluated::String="")
    holds isa Bool || return Problem(true, "\n  Expression evaluated to non-Boolean", "\n       Value: " * repr(holds))
    return holds ? nothing : Problem(false, "", isempty(evaluated) ? "" : "\n   Evaluated: " * evaluated)
end

keywords_text(keywords) = sprint(print_separated_keywords, values(keywords))

function print_separated_keywords(io::IO, keywords::NamedTuple)
    unrolled(i -> (print(io, i > 1 ? ", " : "", keys(keywords)[i], "="); show(io, keywords[i])), nfields(keywords))
end

@cold function compare(name::String, operator, a, b; keywords...)
    holds = operator(a, b; keywords...)
    holds === true && return nothing
    options = isempty(values(keywords)) ? "" : string(" (", keywords_text(keywords), ")")
    return judge(holds, string(repr(a), " ", name, " ", repr(b), options))
end

@cold function apply_predicate(name::String, predicate, args...; keywords...)
    holds = predicate(args...; keywords...)
    holds === true && return nothing
    options = isempty(values(keywords)) ? "" : "; " * keywords_text(keywords)
    return judge(holds, string(name, "(", sprint(print_separated_texts, map(repr, args)), options, ")"))
end

print_separated_texts(io::IO, texts) = print_separated(print, io, texts)

@cold function record_test(@nospecialize(problem), file::String, line::Int, source::String)
    problem === nothing && return record(Pass(""))
    detail = string(problem.before, "\n  Expression: ", source, problem.after)
    return record(problem.is_error ? Error(place_text(file, line), detail) : Fail(place_text(file, line), detail))
end

@cold function record_test(@nospecialize(problem), file::String, line::Int, source::String, is_broken::Bool)
    is_broken || return record_test(problem, file, line, source)
    problem === nothing || return record(Broken("\n  Expression: " * source))
    advice = "\n Got correct result, please change to @test if no longer broken."
    return record(Error(place_text(file, line), string("\n Unexpected Pass\n Expression: ", source, advice)))
end

@cold record_skipped(source::String) = record(Broken("\n  Skipped: " * source))

@cold function record_escape(file::String, line::Int)
    # With no set open, the outermost has failed fast, and its exception is on the way out.
    STATE.current === nothing && rethrow()
    record(Error(place_text(file, line), "\n  Got exception outside of a @test\n  " * exception_text()))
end

# What may stand for a message in `@test_throws` and `@test_warn`.
const TextPattern = Union{AbstractString,AbstractPattern,Function,AbstractArray,Tuple}

matches_text(pattern, text::String) = occursin(pattern, text)
matches_text(test::Function, text::String) = test(text)
matches_text(patterns::Union{AbstractArray,Tuple}, text::String) = all(pattern -> matches_text(pattern, text), patterns)

function is_same_exception(expected, thrown)
    thrown isa typeof(expected) || return false
    expected isa UndefVarError && return expected.var === thrown.var
    return all_true(unrolled(i -> has_equal_field(expected, thrown, i), nfields(expected)))
end
has_equal_field(a, b, i::Int) = isdefined(a, i) ? isdefined(b, i) && isequal(getfield(a, i), getfield(b, i)) : !isdefined(b, i)

@cold function record_throws(expected, has_thrown::Bool, file::String, line::Int, source::String)
    found = "\n  No exception thrown"
    if has_thrown
        thrown = current_exception()
        if expected isa TextPattern
            message = exception_text()
            found = "\n     Message: " * repr(message)
            matches_text(expected, message) && return record(Pass(found))
        else
            found = "\n      Thrown: " * type_name_of(thrown)
            (expected isa Type ? thrown isa expected : is_same_exception(expected, thrown)) && return record(Pass(found))
            found = string(found, "\n      ", exception_text())
        end
    end
    return record(Fail(place_text(file, line), string("\n  Expression: ", source, "\n    Expected: ", repr(expected), found)))
end

function test_warning(body, expected, file::String, line::Int, source::String)
    value, text = capturing(body, stderr)
    expected === nothing && print(stderr, text)
    holds = expected === nothing ? isempty(text) : matches_text(expected, text)
    record_test(judge(holds, "stderr was " * repr(text)), file, line, source)
    return value
end

function inferred(::Type{Allowed}, f, args...; keywords...) where {Allowed}
    value = f(args...; keywords...)
    T = result_type(() -> f(args...; keywords...))
    value isa Type || value isa Allowed || T <: Union{typeof(value),Allowed} ||
        error("return type ", typeof(value), " does not match inferred return type ", T)
    return value
end
