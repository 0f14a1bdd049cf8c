# Testing what a program logs.

export TestLogger, LogRecord

struct LogRecord
    level::LogLevel
    message::Any
    _module::Any
    group::Any
    id::Any
    file::Any
    line::Any
    kwargs::Any
end

mutable struct TestLogger <: AbstractLogger
    logs::Vector{LogRecord}
    min_level::LogLevel
end
TestLogger(; min_level=Info) = TestLogger(LogRecord[], min_level)

Base.min_enabled_level(logger::TestLogger) = logger.min_level

function Base.handle_message(logger::TestLogger, level, message, _module, group, id, file, line; keywords...)
    push!(logger.logs, LogRecord(level, message, _module, group, id, file, line, keywords))
    return
end

matches_field(pattern, value) = pattern == value
matches_field(pattern::AbstractPattern, value) = occursin(pattern, string(value))
matches_field(name::Symbol, level::LogLevel) = String(name) == lowercase(string(level))

function matches_record(pattern::Tuple, r::LogRecord)
    return all_true(unrolled(i -> matches_field(pattern[i], getfield(r, i)), nfields(pattern)))
end

function matches_logs(patterns::Tuple, logs::Vector{LogRecord}, match_mode::Symbol)
    match_mode === :any && return all(pattern -> any(r -> matches_record(pattern, r), logs), patterns)
    length(logs) == nfields(patterns) || return false
    return all_true(ntuple(i -> matches_record(patterns[i], logs[i]), nfields(patterns)))
end

function test_logs(body, patterns::Tuple, file::String, line::Int, source::String; min_level=Info, match_mode=:all)
    logger = TestLogger(; min_level)
    value = try
        with_logger(body, logger)
    catch
        record_test(threw(), file, line, source)
        return nothing
    end
    holds = matches_logs(patterns, logger.logs, match_mode)
    record_test(holds ? nothing : Problem(false, "", sprint(print_mismatch, patterns, logger.logs)), file, line, source)
    return value
end

function print_mismatch(io::IO, patterns::Tuple, logs::Vector{LogRecord})
    print(io, "\n  Log Pattern:")
    foreach(pattern -> print(io, " ", pattern), patterns)
    print(io, "\n  Captured Logs:")
    for r in logs
        print(io, "\n    ", r.level, ": ", r.message)
    end
end
