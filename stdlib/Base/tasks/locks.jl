# Locks. Tasks do not interrupt each other, so a lock matters only if its holder waits or yields.

export ReentrantLock, lock, unlock, trylock, islocked, Threads

abstract type AbstractLock end

mutable struct ReentrantLock <: AbstractLock
    depth::Int
    owner::Union{Nothing,Task}    # `nothing` stands for the main task
    const waiters::TaskQueue
    ReentrantLock() = new(0, nothing, TaskQueue())
end

# The first task to find a lock taken yields this many times before it joins the queue, as in Julia.
const LOCK_ATTEMPTS = 40

islocked(l::ReentrantLock) = l.depth > 0
is_held(l::ReentrantLock) = islocked(l) && l.owner === SCHEDULER.coroutine

function trylock(l::ReentrantLock)
    islocked(l) && l.owner !== SCHEDULER.coroutine && return false
    l.owner = SCHEDULER.coroutine
    l.depth += 1
    return true
end

function lock(l::ReentrantLock)
    attempts = 0
    while !trylock(l)
        wait_in(isempty(l.waiters) && (attempts += 1) <= LOCK_ATTEMPTS ? SCHEDULER.runnable : l.waiters)
    end
end

function unlock(l::ReentrantLock)
    is_held(l) || error(islocked(l) ? "unlock from wrong thread" : "unlock count must match lock count")
    (l.depth -= 1) == 0 && wake_first!(l.waiters)
    return
end

function while_unlocked(f, l::ReentrantLock)
    depth = l.depth
    l.depth = 1
    unlock(l)
    try
        return f()
    finally
        lock(l)
        l.depth = depth
    end
end

show(io::IO, ::ReentrantLock) = print(io, "ReentrantLock()")

function unlocking_after(f, l)
    try
        return f()
    finally
        unlock(l)
    end
end

lock(f, l::AbstractLock) = (lock(l); unlocking_after(f, l))
trylock(f, l::AbstractLock) = trylock(l) && unlocking_after(f, l)

struct Lockable{T,L<:AbstractLock}
    value::T
    lock::L
end
Lockable(value) = Lockable(value, ReentrantLock())

lock(l::Lockable) = lock(l.lock)
trylock(l::Lockable) = trylock(l.lock)
unlock(l::Lockable) = unlock(l.lock)
lock(f, l::Lockable) = lock(() -> f(l.value), l.lock)
getindex(l::Lockable) = (l.lock isa ReentrantLock ? is_held(l.lock) : islocked(l.lock)) ? l.value : error("concurrency violation detected")
