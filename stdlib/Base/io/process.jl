# The program's arguments and environment, time, and exiting.

export ARGS, ENV, PROGRAM_FILE, withenv, disable_sigint, reenable_sigint, exit, atexit, time, time_ns, isinteractive

program_arguments() = String[host_string(host(:argument, Int32, cast(Int32, i))) for i in 1:Int(host(:argument_count, Int32))]

const ARGS = program_arguments()
const PROGRAM_FILE = host_string(host(:argument, Int32, cast(Int32, 0)))

isinteractive() = false

# A program gets no signals.
disable_sigint(f) = f()
reenable_sigint(f) = f()
exit_on_sigint(::Bool) = nothing

# What follows the last statement of a program that has `@main`.
run_main(main) = (status = main(ARGS); exit(status === nothing ? 0 : status))

struct EnvDict <: AbstractDict{String,String} end
const ENV = EnvDict()

function get(default::Function, ::EnvDict, name::AbstractString)
    count = host(:get_variable, Int32, String(name))
    return count < 0 ? default() : host_string(count)
end

get(env::EnvDict, name::AbstractString, default) = get(() -> default, env, name)
getindex(env::EnvDict, name::AbstractString) = get(() -> throw(KeyError(name)), env, name)
haskey(::EnvDict, name::AbstractString) = host(:get_variable, Int32, String(name)) >= 0
setindex!(env::EnvDict, value, name::AbstractString) = (host(:set_variable, Nothing, String(name), string(value)); env)
delete!(env::EnvDict, name::AbstractString) = (host(:delete_variable, Nothing, String(name)); env)
pop!(env::EnvDict, name::AbstractString) = (value = env[name]; delete!(env, name); value)
pop!(env::EnvDict, name::AbstractString, default) = haskey(env, name) ? pop!(env, name) : default
length(::EnvDict) = Int(host(:variable_count, Int32))

function iterate(env::EnvDict, i::Int=1)
    i > length(env) && return nothing
    name = host_string(host(:variable_name, Int32, cast(Int32, i)))
    return (name => env[name], i + 1)
end

set_variable((name, value)::Pair) = value === nothing ? delete!(ENV, name) : (ENV[name] = value)

function withenv(f, settings::Pair...)
    previous = map(setting -> setting.first => get(ENV, setting.first, nothing), settings)
    foreach(set_variable, settings)
    try
        return f()
    finally
        foreach(set_variable, previous)
    end
end

# A program that never calls `atexit` stores no hook here, and so has no code to run one.
mutable struct ExitHooks
    newest::Any
    older::Union{Nothing,ExitHooks}
end
const EXIT_HOOKS = ExitHooks(nothing, nothing)

function atexit(f::Function)
    EXIT_HOOKS.older = ExitHooks(EXIT_HOOKS.newest, EXIT_HOOKS.older)
    EXIT_HOOKS.newest = f
    return
end

function run_exit_hooks()
    while (hook = EXIT_HOOKS.newest) !== nothing
        older = EXIT_HOOKS.older
        EXIT_HOOKS.newest, EXIT_HOOKS.older = older.newest, older.older
        hook()
    end
end

exit(status::Integer=0) = (run_exit_hooks(); host(:exit, Bottom, cast(Int32, Int(status))))

time() = host(:time, Float64)
time_ns() = host(:time_ns, UInt64)

# What `@time` and its kin call.

seconds_since(start::UInt64) = (time_ns() - start) / 1.0e9
bytes_since(start::Int) = allocated_bytes() - start
start_measuring() = (time_ns(), allocated_bytes())

function timing_of(value, (clock, bytes))
    return (; value, time=seconds_since(clock), bytes=bytes_since(bytes), compile_time=0.0, recompile_time=0.0)
end

# `count / 10^places` with all its places.
function fixed_point_text(count::Int, places::Int)
    whole, fraction = divrem(count, 10^places)
    return string(whole, ".", byte_slice(string(10^places + fraction), 2, places + 1))
end

function format_bytes(bytes::Integer)
    bytes < 1024 && return string(bytes, bytes == 1 ? " byte" : " bytes")
    unit = min((63 - leading_zeros(Int(bytes))) ÷ 10, 4)
    thousandths = ((2000 * Int(bytes)) >> (10unit) + 1) >> 1
    return string(fixed_point_text(thousandths, 3), " ", ("KiB", "MiB", "GiB", "TiB")[unit])
end

@cold function print_timing(label, (clock, bytes))
    microseconds, allocated = cast(Int, time_ns() - clock) ÷ 1000, bytes_since(bytes)
    seconds = fixed_point_text(microseconds, 6)
    label === nothing ? print_repeated(stdout, " ", 10 - ncodeunits(seconds)) : print(label, ": ")
    println(seconds, " seconds", allocated > 0 ? string(" (", format_bytes(allocated), " allocated)") : "")
end
