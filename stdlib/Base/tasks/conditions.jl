# What tasks wait for together: conditions, events and semaphores.

export Condition, notify, reset

# The lock of a plain `Condition`. On one thread nothing can happen between a test and a wait, so it does nothing.
struct AlwaysLockedST <: AbstractLock end

lock(::AlwaysLockedST) = nothing
unlock(::AlwaysLockedST) = nothing
trylock(::AlwaysLockedST) = true
islocked(::AlwaysLockedST) = true
is_held(::AlwaysLockedST) = true
while_unlocked(f, ::AlwaysLockedST) = f()

struct GenericCondition{L<:AbstractLock}
    waitq::TaskQueue
    lock::L
    GenericCondition{L}(lock::L=L()) where {L} = new{L}(TaskQueue(), lock)
end

const Condition = GenericCondition{AlwaysLockedST}

lock(c::GenericCondition) = lock(c.lock)
lock(f, c::GenericCondition) = lock(f, c.lock)
unlock(c::GenericCondition) = unlock(c.lock)
trylock(c::GenericCondition) = trylock(c.lock)
islocked(c::GenericCondition) = islocked(c.lock)
isempty(c::GenericCondition) = isempty(c.waitq)
show(io::IO, c::GenericCondition) = print(io, c isa Condition ? "Condition()" : "Base.GenericCondition(ReentrantLock())")

assert_havelock(c::GenericCondition) = is_held(c.lock) || throw(ConcurrencyViolationError("lock must be held"))

function wait(c::GenericCondition; first::Bool=false)
    assert_havelock(c)
    first ? pushfirst!(c.waitq, current_task()) : push!(c.waitq, current_task())
    return while_unlocked(wait, c.lock)
end

function notify(c::GenericCondition, message=nothing; all::Bool=true, error::Bool=false)
    assert_havelock(c)
    count = 0
    while (task = c.waitq.head) !== nothing && (all || count == 0)
        leave_queue!(task)
        schedule(task, message; error)
        count += 1
    end
    return count
end

mutable struct Event
    const waiters::TaskQueue
    const autoreset::Bool
    set::Bool
    Event(autoreset::Bool=false) = new(TaskQueue(), autoreset, false)
end

function wait(e::Event)
    e.set || return wait_in(e.waiters)
    e.set = !e.autoreset
    return
end

function notify(e::Event)
    e.autoreset && wake_first!(e.waiters) && return
    e.set = true
    wake_all!(e.waiters)
end

reset(e::Event) = (e.set = false; nothing)

mutable struct Semaphore
    const sem_size::Int
    curr_cnt::Int
    const waiters::TaskQueue
    Semaphore(size) = size > 0 ? new(size, 0, TaskQueue()) : throw_invalid("Semaphore size must be > 0")
end

function acquire(s::Semaphore)
    while s.curr_cnt >= s.sem_size
        wait_in(s.waiters)
    end
    s.curr_cnt += 1
    return
end

function acquire(f, s::Semaphore)
    acquire(s)
    try
        return f()
    finally
        release(s)
    end
end

function release(s::Semaphore)
    s.curr_cnt > 0 || error("release count must match acquire count")
    s.curr_cnt -= 1
    wake_first!(s.waiters)
    return
end
