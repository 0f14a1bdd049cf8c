# Channels: queues on which tasks wait for each other.

export AbstractChannel, Channel, InvalidStateException, put!, take!, bind, isready, isfull, isopen, close

abstract type AbstractChannel{T} end

push!(c::AbstractChannel, x) = (put!(c, x); c)
popfirst!(c::AbstractChannel) = take!(c)
eltype(::Type{<:AbstractChannel{T}}) where {T} = T

struct InvalidStateException <: Exception
    msg::String
    state::Symbol
end

showerror(io::IO, e::InvalidStateException) = print(io, "InvalidStateException: ", e.msg)
closed_exception() = InvalidStateException("Channel is closed.", :closed)

# Keeps the types that pass through a `Channel{Any}` apart from those in every `Vector{Any}`.
struct ChannelItem{T}
    value::T
end

# In an unbuffered channel, `items` holds what has been handed to a taker that has not run since.
mutable struct Channel{T} <: AbstractChannel{T}
    const items::Vector{ChannelItem{T}}
    const sz_max::Int
    const takers::TaskQueue
    const putters::TaskQueue
    const watchers::TaskQueue
    const lock::ReentrantLock
    unfinished_puts::Int
    excp    # `nothing` until the channel is closed

    function Channel{T}(size::Integer=0) where {T}
        size >= 0 || throw_invalid("Channel size must be either 0, a positive integer or Inf")
        return new{T}(ChannelItem{T}[], size, TaskQueue(), TaskQueue(), TaskQueue(), ReentrantLock(), 0, nothing)
    end
end

Channel{T}(size::Float64) where {T} = Channel{T}(size == Inf ? typemax(Int) : Int(size))
Channel(size=0) = Channel{Any}(size)
Channel(f::Function, size=0; options...) = Channel{Any}(f, size; options...)

function Channel{T}(f::Function, size=0; taskref=nothing, spawn::Bool=false, threadpool=nothing) where {T}
    channel = Channel{T}(size)
    task = Task(() -> f(channel))
    bind(channel, task)
    spawn || threadpool !== nothing ? schedule(task) : yield(task)
    taskref === nothing || (taskref[] = task)
    return channel
end

getproperty(c::Channel, name::Symbol) = name === :state ? (isopen(c) ? :open : :closed) : getfield(c, name)

isbuffered(c::Channel) = c.sz_max > 0
isopen(c::Channel) = c.excp === nothing
n_avail(c::Channel) = (isbuffered(c) ? length(c.items) : 0) + c.unfinished_puts
isready(c::Channel) = n_avail(c) > 0
isempty(c::Channel) = n_avail(c) == 0
isfull(c::Channel) = n_avail(c) >= c.sz_max

lock(c::Channel) = lock(c.lock)
lock(f, c::Channel) = lock(f, c.lock)
unlock(c::Channel) = unlock(c.lock)
trylock(c::Channel) = trylock(c.lock)

function check_open(c::Channel)
    reason = c.excp
    reason === nothing || throw(reason)
    return
end

function close(c::Channel, reason::Exception=closed_exception())
    c.excp = reason
    foreach(wake_all!, (c.takers, c.watchers, c.putters))
end

function bind(c::Channel, task::Task)
    after_task(task) do
        isopen(c) || return
        istaskfailed(task) ? close(c, TaskFailedException(task)) : close(c)
    end
    return c
end

has_room(c::Channel) = isbuffered(c) ? length(c.items) < c.sz_max : !isempty(c.takers)

function await_room(c::Channel)
    c.unfinished_puts += 1
    try
        while isopen(c) && !has_room(c)
            wake_all!(c.watchers)
            wait_in(c.putters)
        end
    finally
        c.unfinished_puts -= 1
    end
end

function put!(c::Channel{T}, x) where {T}
    check_open(c)
    item = ChannelItem{T}(x)
    has_room(c) || (await_room(c); check_open(c))
    push!(c.items, item)
    if isbuffered(c)
        wake_all!(c.takers)
    else
        wake_first!(c.takers)
        wait_in(SCHEDULER.runnable)
    end
    return item.value
end

# Says whether an item has come. Otherwise the channel is closed.
function await_item(c::Channel)
    if isbuffered(c)
        while isempty(c.items) && isopen(c)
            wait_in(c.takers)
        end
    else
        isopen(c) || return false
        wake_first!(c.putters)
        wait_in(c.takers)
    end
    return !isempty(c.items)
end

function remove_item!(c::Channel)
    isbuffered(c) && wake_first!(c.putters)
    return popfirst!(c.items).value
end

take!(c::Channel) = (await_item(c) || check_open(c); remove_item!(c))

function fetch(c::Channel)
    isbuffered(c) || error("`fetch` is not supported on an unbuffered Channel.")
    await_item(c) || check_open(c)
    return first(c.items).value
end

function wait(c::Channel)
    while !isready(c)
        check_open(c)
        wait_in(isbuffered(c) ? c.takers : c.watchers)
    end
end

function empty!(c::Channel)
    isbuffered(c) && empty!(c.items)
    wake_all!(c.putters)
    return c
end

IteratorSize(::Type{<:Channel}) = SizeUnknown()

function iterate(c::Channel, state=nothing)
    await_item(c) && return (remove_item!(c), nothing)
    reason = c.excp
    reason isa InvalidStateException && reason.state === :closed || check_open(c)
    return nothing
end

show(io::IO, c::Channel) = print(io, typeof(c), "(", c.sz_max, ")")

function show(io::IO, ::MIME"text/plain", c::Channel)
    show(io, c)
    get(io, :compact, false) && return
    count = n_avail(c)
    print(io, !isopen(c) ? " (closed)" : count == 0 ? " (empty)" : " ($count item$(count == 1 ? "" : "s") available)")
end
