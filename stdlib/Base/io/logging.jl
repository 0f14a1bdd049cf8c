# What `@info` and its kin call. The Logging module exports the names.

struct LogLevel
    level::Int32
end
LogLevel(level::LogLevel) = level

const BelowMinLevel = LogLevel(-1000001)
const Debug = LogLevel(-1000)
const Info = LogLevel(0)
const Warn = LogLevel(1000)
const Error = LogLevel(2000)
const AboveMaxLevel = LogLevel(1000001)

isless(a::LogLevel, b::LogLevel) = a.level < b.level
+(a::LogLevel, step::Integer) = LogLevel(a.level + step)
-(a::LogLevel, step::Integer) = LogLevel(a.level - step)
convert(::Type{LogLevel}, level::Integer) = LogLevel(level)

function show(io::IO, level::LogLevel)
    level == BelowMinLevel && return print(io, "BelowMinLevel")
    level == AboveMaxLevel && return print(io, "AboveMaxLevel")
    name = level == Debug ? "Debug" : level == Info ? "Info" : level == Warn ? "Warn" : level == Error ? "Error" : ""
    isempty(name) ? print(io, "LogLevel(", Int(level.level), ")") : print(io, name)
end

abstract type AbstractLogger end

shouldlog(::AbstractLogger, level, _module, group, id) = true
catch_exceptions(::AbstractLogger) = true

struct NullLogger <: AbstractLogger end
min_enabled_level(::NullLogger) = AboveMaxLevel
handle_message(::NullLogger, args...; keywords...) = nothing

struct ConsoleLogger{Stream<:IO} <: AbstractLogger
    stream::Stream
    min_level::LogLevel
    counted::Vector{String}    # the id of each message written under `maxlog`
end
ConsoleLogger(stream::IO=stderr, min_level::LogLevel=Info) = ConsoleLogger(stream, min_level, String[])
ConsoleLogger(min_level::LogLevel) = ConsoleLogger(stderr, min_level)

struct SimpleLogger{Stream<:IO} <: AbstractLogger
    stream::Stream
    min_level::LogLevel
    counted::Vector{String}
end
SimpleLogger(stream::IO=stderr, min_level::LogLevel=Info) = SimpleLogger(stream, min_level, String[])
SimpleLogger(min_level::LogLevel) = SimpleLogger(stderr, min_level)

const StreamLogger = Union{ConsoleLogger,SimpleLogger}
min_enabled_level(logger::StreamLogger) = logger.min_level

mutable struct LogState
    everywhere::AbstractLogger
    here::Union{Nothing,AbstractLogger}
    lowest::LogLevel
end
const LOG_STATE = LogState(ConsoleLogger(), nothing, Debug)

global_logger() = LOG_STATE.everywhere
current_logger() = (logger = LOG_STATE.here; logger === nothing ? global_logger() : logger)
disable_logging(level::LogLevel) = LOG_STATE.lowest = level + 1

function global_logger(logger::AbstractLogger)
    previous = LOG_STATE.everywhere
    LOG_STATE.everywhere = logger
    return previous
end

function with_logger(f, logger::AbstractLogger)
    previous = LOG_STATE.here
    LOG_STATE.here = logger
    try
        return f()
    finally
        LOG_STATE.here = previous
    end
end

log_id(file::String, line::Int) = Symbol(file, ":", line)

@cold function is_logged(level, _module::Module, file::String, line::Int)
    logger = current_logger()
    LogLevel(level) < max(LOG_STATE.lowest, LogLevel(min_enabled_level(logger))) && return false
    return shouldlog(logger, level, _module, log_group(file), log_id(file, line))::Bool
end

log_group(file::String) = Symbol(splitext(basename(file))[1])

@cold function log_message(level, _module::Module, file::String, line::Int, message; keywords...)
    handle_message(current_logger(), level, message, _module, log_group(file), log_id(file, line), file, line; keywords...)
    return
end

function handle_message(logger::StreamLogger, level, message, _module, group, id, file, line; maxlog=nothing, keywords...)
    if maxlog !== nothing
        count(==(String(id)), logger.counted) < maxlog || return
        push!(logger.counted, String(id))
    end
    is_console = logger isa ConsoleLogger
    lines = readlines(IOBuffer(string(level == Warn ? "Warning" : string(level), ": ", message)))
    named = values(keywords)
    unrolled(i -> push_log_value!(lines, String(keys(named)[i]), log_value_text(named[i], is_console)), nfields(named))
    is_console && Info <= level < Warn || push!(lines, string("@ ", _module, " ", file, ":", line))
    print_boxed(logger.stream, lines)
end

log_value_text(x, is_console::Bool) = is_console ? repr(MIME"text/plain"(), x) : string(x)
log_value_text(e::Exception, is_console::Bool) = is_console ? sprint(showerror, e) : string(e)
log_value_text((e, _)::Tuple{Exception,Any}, is_console::Bool) = log_value_text(e, is_console)

function push_log_value!(lines::Vector{String}, key::String, text::String)
    has_newline(text) || return push!(lines, string("  ", key, " = ", text))
    push!(lines, string("  ", key, " ="))
    for line in eachline(IOBuffer(text))
        push!(lines, "   " * line)
    end
    return lines
end

function print_boxed(io::IO, lines::Vector{String})
    for i in 1:length(lines)
        println(io, length(lines) == 1 ? "[ " : i == 1 ? "┌ " : i < length(lines) ? "│ " : "└ ", lines[i])
    end
end
