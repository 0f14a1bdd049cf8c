# Locks. A program is one task, so a lock only counts how often that task holds it.

export ReentrantLock, lock, unlock, trylock, islocked, Threads

abstract type AbstractLock end

mutable struct ReentrantLock <: AbstractLock
    depth::Int
    ReentrantLock() = new(0)
end

islocked(l::ReentrantLock) = l.depth > 0
lock(l::ReentrantLock) = (l.depth += 1; nothing)
trylock(l::ReentrantLock) = (lock(l); true)
unlock(l::ReentrantLock) = islocked(l) ? (l.depth -= 1; nothing) : error("unlock count must match lock count")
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
getindex(l::Lockable) = islocked(l.lock) ? l.value : error("concurrency violation detected")
