# What `@btime` and its relatives run.

struct Trial{T}
    value::T
    nanoseconds::Float64
    bytes::Int
end

# The result goes into a place that outlives the loop, so the work cannot be optimized away.
mutable struct ResultSink
    value
end

@noinline evaluate_into!(sink, body) = (sink.value = body(); nothing)

function time_evaluations(result, body, count::Int)
    start = time_ns()
    for _ in 1:count
        evaluate_into!(result, body)
    end
    return Float64(time_ns() - start)
end

# `prepare()` runs the setup and returns the expression as a function. A sample repeats it until the clock can see it.
function run_benchmark(prepare; samples::Integer=10_000, seconds::Real=1, evals::Union{Integer,Nothing}=nothing)
    body = prepare()
    before = allocated_bytes()
    value = body()
    bytes = bytes_since(before)
    result = ResultSink(value)
    count = Int(something(evals, 1))
    # The engine compiles a function when it is first called.
    time_evaluations(result, prepare(), 1)
    while evals === nothing && count < 1 << 20 && time_evaluations(result, prepare(), count) < 100_000
        count *= 2
    end
    best, deadline = Inf, time() + seconds
    for _ in 1:samples
        best = min(best, time_evaluations(result, prepare(), count) / count)
        time() > deadline && break
    end
    return Trial(value, best, bytes)
end

function print_benchmark(trial::Trial)
    unit = trial.nanoseconds < 1e3 ? 1 : trial.nanoseconds < 1e6 ? 2 : trial.nanoseconds < 1e9 ? 3 : 4
    amount = fixed_point_text(round(Int, trial.nanoseconds * 1000 / 1000^(unit - 1)), 3)
    println("  ", amount, " ", ("ns", "μs", "ms", "s")[unit], " (allocations: ", format_bytes(trial.bytes), ")")
    return trial.value
end

benchmark_seconds(trial::Trial) = trial.nanoseconds / 1e9
benchmark_bytes(trial::Trial) = trial.bytes
