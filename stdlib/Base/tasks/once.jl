# Functions that compute their value when they are first called.

export OncePerProcess, OncePerThread, OncePerTask

mutable struct OncePerProcess{T,F} <: Function
    const initializer::F
    const lock::ReentrantLock
    has_failed::Bool
    value::Union{Nothing,Some{T}}
end

# With one thread, this is once for the process too.
struct OncePerThread{T,F} <: Function
    once::OncePerProcess{T,F}
end

mutable struct OncePerTask{T,F} <: Function
    const initializer::F
end

OncePerProcess{T}(f) where {T} = OncePerProcess{T,Typeof(f)}(f, ReentrantLock(), false, nothing)
OncePerThread{T}(f) where {T} = OncePerThread(OncePerProcess{T}(f))
OncePerTask{T}(f) where {T} = OncePerTask{T,Typeof(f)}(f)
OncePerProcess(f) = OncePerProcess{result_type(f)}(f)
OncePerThread(f::Callable) = OncePerThread{result_type(f)}(f)
OncePerTask(f) = OncePerTask{result_type(f)}(f)

function (once::OncePerProcess{T})() where {T}
    once.value === nothing && lock(() -> once.value === nothing && initialize!(once), once.lock)
    return something(once.value)
end

function initialize!(once::OncePerProcess{T}) where {T}
    once.has_failed && error("OncePerProcess initializer failed previously")
    once.has_failed = true
    once.value = Some{T}(once.initializer())
    once.has_failed = false
    return
end

(per_thread::OncePerThread)() = per_thread.once()
(once::OncePerTask{T})() where {T} = get!(() -> convert(T, once.initializer()), task_local_storage(), once)::T
