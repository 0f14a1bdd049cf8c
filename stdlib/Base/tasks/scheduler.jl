# The scheduler. Tasks take turns on one thread, in the order in which they became runnable.
#
# The main task is not a coroutine. When it has to wait, it runs the others from its own stack until its turn comes
# again. Any other task waits by suspending itself, which returns to that loop.

export current_task, schedule, yield, yieldto, wait

# A task is in at most one queue: that of the runnable tasks, or that of whatever it waits for.
mutable struct TaskQueue
    head::Union{Nothing,Task}
    tail::Union{Nothing,Task}
    TaskQueue() = new(nothing, nothing)
end

isempty(queue::TaskQueue) = queue.head === nothing

function push!(queue::TaskQueue, task::Task)
    last = queue.tail
    last === nothing ? (queue.head = task) : (last.next = task)
    queue.tail = task
    task.queue = queue
    return queue
end

function pushfirst!(queue::TaskQueue, task::Task)
    isempty(queue) && (queue.tail = task)
    task.next = queue.head
    queue.head = task
    task.queue = queue
    return queue
end

function leave_queue!(task::Task)
    queue = task.queue
    queue === nothing && return
    previous, member = nothing, queue.head
    while member !== task && member !== nothing
        previous, member = member, member.next
    end
    previous === nothing ? (queue.head = task.next) : (previous.next = task.next)
    task.next === nothing && (queue.tail = previous)
    task.next = task.queue = nothing
    return
end

# Each field that stays `nothing` in a program takes the code that deals with it out of that program.
mutable struct Scheduler
    const runnable::TaskQueue
    main::Union{Nothing,Task}
    coroutine::Union{Nothing,Task}    # the running task, unless that is the main one
    alarms::Union{Nothing,Alarms}
    last_failed::Union{Nothing,Task}
end

const SCHEDULER = Scheduler(TaskQueue(), nothing, nothing, nothing, nothing)

has_tasks() = SCHEDULER.main !== nothing

function main_task()
    task = SCHEDULER.main
    task === nothing || return task
    task = Task()
    task.is_started = true
    return SCHEDULER.main = task
end

function current_task()
    task = SCHEDULER.coroutine
    return task === nothing ? main_task() : task
end

struct DeadlockError <: Exception
    last_failed::Union{Nothing,Task}
end

function showerror(io::IO, e::DeadlockError)
    print(io, "deadlock: every task is waiting, so none is left to wake another")
    e.last_failed === nothing && return
    print(io, "\nA task failed earlier: ")
    showerror(io, e.last_failed.exception)
end

@cold function throw_deadlock()
    leave_queue!(main_task())
    throw(DeadlockError(SCHEDULER.last_failed))
end

function take_runnable!()
    while true
        alarms = SCHEDULER.alarms
        alarms === nothing || ring_due!(alarms)
        task = SCHEDULER.runnable.head
        if task !== nothing
            leave_queue!(task)
            return task
        end
        (alarms === nothing || !sleep_until_due(alarms)) && throw_deadlock()
    end
end

@noinline function run_other_tasks()
    while (task = take_runnable!()) !== SCHEDULER.main
        frames = task.frames
        frames === nothing && continue
        task.frames = nothing
        SCHEDULER.coroutine = task
        host(:resume_coroutine, Nothing, frames)
        rest = host(:take_frames, Frames)
        istaskdone(task) || (task.frames = rest)
        SCHEDULER.coroutine = nothing
    end
end

function throw_interruption(task::Task)
    exception = task.interruption
    exception === nothing && return
    task.interruption = nothing
    throw(exception)
end

# Returns once something has scheduled the current task.
function await_turn()
    SCHEDULER.coroutine === nothing ? run_other_tasks() : host(:suspend_coroutine, Nothing)
    throw_interruption(current_task())
end

function wait()
    await_turn()
    task = current_task()
    message = task.message
    task.message = nothing
    return message
end

wait_in(queue::TaskQueue) = (push!(queue, current_task()); await_turn())

function wake_first!(queue::TaskQueue)
    task = queue.head
    task === nothing && return false
    leave_queue!(task)
    push!(SCHEDULER.runnable, task)
    return true
end

function wake_all!(queue::TaskQueue)
    while wake_first!(queue) end
end

is_idle(task::Task) = !istaskdone(task) && task.queue === nothing

function schedule(task::Task)
    is_idle(task) || error("schedule: Task not runnable")
    push!(SCHEDULER.runnable, task)
    return task
end

function schedule(task::Task, message; error::Bool=false)
    error && leave_queue!(task)
    schedule(task)
    error ? (task.interruption = message) : (task.message = message)
    return task
end

yield() = (has_tasks() && wait_in(SCHEDULER.runnable); nothing)

function yield(task::Task, message=nothing)
    is_idle(task) || error("yield: Task not runnable")
    schedule(current_task())
    return yieldto(task, message)
end

function yieldto(task::Task, message=nothing)
    task.state === :failed && throw(task.exception)
    istaskdone(task) && return message
    leave_queue!(task)
    task.message = message
    pushfirst!(SCHEDULER.runnable, task)
    return wait()
end
