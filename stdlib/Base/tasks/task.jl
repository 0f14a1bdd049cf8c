# Tasks: making them, and waiting for their results.

export Task, TaskFailedException, ConcurrencyViolationError, fetch, istaskstarted, istaskdone, istaskfailed,
    task_local_storage, errormonitor, waitany, waitall

# The saved stack of a suspended task. Only the compiler knows what is inside.
const Frames = Buffer{Nothing}

# What a task returns, throws and is sent lies in separate fields, so that each has only its own types.
mutable struct Task
    state::Symbol
    is_started::Bool
    sticky::Bool
    frames::Union{Nothing,Frames}
    queue::Union{Nothing,TaskQueue}
    next::Union{Nothing,Task}
    const waiters::TaskQueue
    value
    exception
    message
    interruption
    storage
    scope

    Task() = new(:runnable, false, true, nothing, nothing, nothing, TaskQueue(), ntuple(_ -> nothing, 6)...)
end

function Task(f, stack_size::Int=0)
    main_task()
    task = Task()
    task.scope = current_task().scope
    run_task(f, task)
    task.frames = host(:take_frames, Frames)
    return task
end

# The first call only saves the arguments in a frame. Inference is shown that it can return even if `f` cannot.
@noinline function run_task(f, task::Task)
    host(:start_coroutine, Bool) || return
    task.is_started = true
    task.message = nothing
    try
        throw_interruption(task)
        task.value = f()
        task.state = :done
    catch exception
        task.exception = exception
        task.state = :failed
        SCHEDULER.last_failed = task
    end
    wake_all!(task.waiters)
    return
end

getproperty(task::Task, name::Symbol) =
    name === :result ? getfield(task, istaskfailed(task) ? :exception : :value) : getfield(task, name)

istaskstarted(task::Task) = task.is_started
istaskdone(task::Task) = task.state !== :runnable
istaskfailed(task::Task) = task.state === :failed

function show(io::IO, task::Task)
    progress = istaskstarted(task) && !istaskdone(task) ? ", started" : ""
    print(io, "Task (", task.state, progress, ") @", repr(UInt64(address_of(task))))
end

struct TaskFailedException <: Exception
    task::Task
end

function showerror(io::IO, e::TaskFailedException)
    print(io, "TaskFailedException\n\n    nested task error: ")
    showerror(io, e.task.exception)
end

struct ConcurrencyViolationError <: Exception
    msg::AbstractString
end

function wait(task::Task; throw::Bool=true)
    task === current_task() && Core.throw(ConcurrencyViolationError("deadlock detected: cannot wait on current task"))
    while !istaskdone(task)
        wait_in(task.waiters)
    end
    throw && istaskfailed(task) && Core.throw(TaskFailedException(task))
    return
end

fetch(task::Task) = (wait(task); task.value)
fetch(x) = x

# Runs `f` as a task of its own once `task` has ended.
function after_task(f, task::Task)
    follower = Task(f)
    istaskdone(task) ? schedule(follower) : push!(task.waiters, follower)
    return
end

function errormonitor(task::Task)
    after_task(task) do
        istaskfailed(task) || return
        print(stderr, "Unhandled Task ERROR: ")
        showerror(stderr, task.exception)
        println(stderr)
    end
    return task
end

function throw_failures(tasks)
    failures = CompositeException()
    for task in tasks
        istaskfailed(task) && push!(failures, TaskFailedException(task))
    end
    isempty(failures) || throw(failures)
    return
end

# What `@sync` calls. The list can grow during the wait.
sync_begin() = Task[]

function sync_end(tasks::Vector{Task})
    for task in tasks
        wait(task; throw=false)
    end
    throw_failures(tasks)
end

waitany(tasks; throw::Bool=true) = wait_until(list -> isempty(list) || any(istaskdone, list), tasks, throw)
waitall(tasks; failfast::Bool=true, throw::Bool=true) =
    wait_until(list -> all(istaskdone, list) || (failfast && any(istaskfailed, list)), tasks, throw)

function wait_until(is_enough, tasks, throws::Bool)
    list = Task[task for task in tasks]
    watchers = TaskQueue()
    is_enough(list) || foreach(task -> after_task(() -> wake_all!(watchers), task), list)
    while !is_enough(list)
        wait_in(watchers)
    end
    throws && throw_failures(list)
    return filter(istaskdone, list), filter(!istaskdone, list)
end

function task_local_storage()
    task = current_task()
    storage = task.storage
    return storage === nothing ? (task.storage = IdDict{Any,Any}()) : storage
end

task_local_storage(key) = task_local_storage()[key]
task_local_storage(key, value) = (task_local_storage()[key] = value)

function task_local_storage(f, key, value)
    storage = task_local_storage()
    had_key, previous = haskey(storage, key), get(storage, key, nothing)
    storage[key] = value
    try
        return f()
    finally
        had_key ? (storage[key] = previous) : delete!(storage, key)
    end
end
