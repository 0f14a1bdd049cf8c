# Threads, of which a program has one.

import Base: Event, lock, unlock, trylock, islocked, getindex, setindex!, eltype

export threadid, nthreads, threadpool, nthreadpools, Event, SpinLock, Atomic, atomic_cas!, atomic_xchg!, atomic_add!,
    atomic_sub!, atomic_and!, atomic_nand!, atomic_or!, atomic_xor!, atomic_max!, atomic_min!, atomic_fence

const Condition = GenericCondition{ReentrantLock}

threadid() = 1
threadid(::Task) = 1
maxthreadid() = 1
nthreads() = 1
nthreads(pool::Symbol) = threadpoolsize(pool)
threadpool() = :default
nthreadpools() = 2

function threadpoolsize(pool::Symbol=:default)
    pool === :default || pool === :interactive || error("invalid threadpool specified")
    return Int(pool === :default)
end

mutable struct SpinLock <: AbstractLock
    owned::Bool
    SpinLock() = new(false)
end

islocked(l::SpinLock) = l.owned
trylock(l::SpinLock) = !swapfield!(l, :owned, true)
lock(l::SpinLock) = trylock(l) ? nothing : error("deadlock: the only thread already holds this SpinLock")
unlock(l::SpinLock) = swapfield!(l, :owned, false) ? nothing : error("unlock count must match lock count")

mutable struct Atomic{T}
    value::T
    Atomic{T}(value=zero(T)) where {T} = new{T}(value)
end
Atomic() = Atomic{Int}()

eltype(::Type{Atomic{T}}) where {T} = T
getindex(x::Atomic) = x.value
setindex!(x::Atomic, value) = (x.value = value; nothing)

# Each of these returns the old value.
update!(op, x::Atomic, value) = modifyfield!(x, :value, op, value).first
atomic_cas!(x::Atomic{T}, expected::T, value::T) where {T} = replacefield!(x, :value, expected, value).old
atomic_xchg!(x::Atomic{T}, value::T) where {T} = swapfield!(x, :value, value)
atomic_add!(x::Atomic{T}, value::T) where {T} = update!(+, x, value)
atomic_sub!(x::Atomic{T}, value::T) where {T} = update!(-, x, value)
atomic_and!(x::Atomic{T}, value::T) where {T} = update!(&, x, value)
atomic_nand!(x::Atomic{T}, value::T) where {T} = update!((a, b) -> ~(a & b), x, value)
atomic_or!(x::Atomic{T}, value::T) where {T} = update!(|, x, value)
atomic_xor!(x::Atomic{T}, value::T) where {T} = update!(xor, x, value)
atomic_max!(x::Atomic{T}, value::T) where {T} = update!(max, x, value)
atomic_min!(x::Atomic{T}, value::T) where {T} = update!(min, x, value)

atomic_fence() = nothing
