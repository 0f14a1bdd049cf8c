# Mapping with a task for each element.

export asyncmap, asyncmap!, CapturedException

struct CapturedException <: Exception
    ex
    processed_bt::Vector{Any}
    CapturedException(@nospecialize(ex), trace=nothing) = new(ex, [])
end

showerror(io::IO, e::CapturedException) = showerror(io, e.ex)

const MOST_MAPPING_TASKS = 100

# One call's result. The parameter keeps the result types of different functions apart.
mutable struct Outcome{F}
    value
    Outcome{F}() where {F} = new{F}()
end

function asyncmap(f, collections...; ntasks=0, batch_size=nothing)
    batch_size === nothing || unsupported("`asyncmap` with `batch_size` is not supported by jlwasm")
    limit = ntasks isa Function ? ntasks() : ntasks
    limit isa Number && limit >= 0 || throw_invalid("ntasks must be specified as a positive integer or a 0-arg function")
    calls = collect(zip(collections...))
    outcomes = map(_ -> Outcome{typeof(f)}(), calls)
    started = Ref(0)
    workers = map(1:min(limit == 0 ? MOST_MAPPING_TASKS : Int(limit), length(calls))) do _
        schedule(Task(() -> work_through(f, calls, outcomes, started)))
    end
    foreach(worker -> wait(worker; throw=false), workers)
    for worker in workers
        istaskfailed(worker) && throw(CapturedException(worker.exception))
    end
    results = map(outcome -> outcome.value, outcomes)
    return collections isa Tuple{Tuple,Vararg{Tuple}} ? Tuple(results) : results
end

function work_through(f, calls, outcomes, started)
    try
        while (index = started[] += 1) <= length(calls)
            outcomes[index].value = f(calls[index]...)
        end
    finally
        # After a failure no further call starts.
        started[] = length(calls)
    end
end

asyncmap!(f, results, collections...; options...) = copyto!(results, asyncmap(f, collections...; options...))
