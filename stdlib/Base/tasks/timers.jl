# Timers and sleeping.
#
# An alarm never rings before its time. But alarms ring in the order that they would have if short stretches of code
# took no time, so that a slow or busy machine does not change what a program prints.

export Timer, sleep, timedwait

# Times are in nanoseconds.
const NOTICEABLE_TIME = 250_000_000

# After an alarm, runnable tasks get up to this many turns to set new ones before the next rings.
const GRACE_TURNS = 64

mutable struct Timer
    const timeout::Float64
    const interval::Float64
    const waiters::TaskQueue
    isopen::Bool
    rings::Int
    rings_seen::Int

    function Timer(timeout::Real; interval::Real=0.0)
        timeout >= 0 || throw_invalid(string("timer cannot have negative timeout of ", timeout, " seconds"))
        interval >= 0 || throw_invalid(string("timer cannot have negative repeat interval of ", interval, " seconds"))
        timer = new(timeout, interval, TaskQueue(), true, 0, 0)
        set_alarm!(timer, timer.timeout)
        return timer
    end
end

function Timer(callback::Function, timeout::Real; interval::Real=0.0, spawn=nothing)
    timer = Timer(timeout; interval)
    task = Task() do
        while await_ring(timer)
            callback(timer)
            isopen(timer) || break
        end
    end
    schedule(errormonitor(task))
    return timer
end

struct Alarm
    rank::Int    # when it is due on the idealized clock
    due::Int
    timer::Timer
end

mutable struct Alarms
    const pending::Vector{Alarm}
    idealized::Int
    last_reading::Int
    grace::Int
end

nanoseconds_now() = time_ns() % Int

function set_alarm!(timer::Timer, seconds::Float64)
    main_task()
    now = nanoseconds_now()
    alarms = SCHEDULER.alarms
    alarms === nothing && (alarms = SCHEDULER.alarms = Alarms(Alarm[], 0, now, 0))
    now - alarms.last_reading > NOTICEABLE_TIME && (alarms.idealized += now - alarms.last_reading)
    alarms.last_reading = now
    # As in Julia, a timer counts whole milliseconds and waits for one more.
    delay = 1_000_000 * (unsafe_trunc(Int, min(seconds, 1.0e9) * 1000 + 0.999) + 1)
    alarm = Alarm(alarms.idealized + delay, now + delay, timer)
    position = length(alarms.pending)
    while position > 0 && alarms.pending[position].rank > alarm.rank
        position -= 1
    end
    insert!(alarms.pending, position + 1, alarm)
    return
end

function ring_due!(alarms::Alarms)
    pending = alarms.pending
    isempty(pending) && return
    isempty(SCHEDULER.runnable) || (alarms.grace -= 1) < 0 || return
    now = nanoseconds_now()
    (; rank, due) = first(pending)
    due <= now || return
    alarms.idealized, alarms.last_reading, alarms.grace = max(alarms.idealized, rank), now, GRACE_TURNS
    while !isempty(pending) && first(pending).rank == rank && first(pending).due <= now
        ring!(popfirst!(pending).timer)
    end
end

function ring!(timer::Timer)
    timer.rings += 1
    timer.interval > 0 ? set_alarm!(timer, timer.interval) : (timer.isopen = false)
    wake_all!(timer.waiters)
end

# Says whether there is an alarm to wait for.
function sleep_until_due(alarms::Alarms)
    isempty(alarms.pending) && return false
    host(:sleep, Nothing, max(first(alarms.pending).due - nanoseconds_now(), 0) / 1.0e9)
    return true
end

isopen(timer::Timer) = timer.isopen

function close(timer::Timer)
    alarms = SCHEDULER.alarms
    alarms === nothing || filter!(alarm -> alarm.timer !== timer, alarms.pending)
    timer.isopen = false
    wake_all!(timer.waiters)
end

# Says whether the timer has rung. Otherwise it was closed.
function await_ring(timer::Timer)
    seen = timer.rings_seen
    timer.rings == seen && timer.isopen && wait_in(timer.waiters)
    timer.rings_seen = timer.rings
    return timer.rings > seen
end

wait(timer::Timer) = await_ring(timer) ? nothing : throw(EOFError())

function sleep(seconds::Real)
    seconds >= 0 || throw_invalid(string("cannot sleep for ", seconds, " seconds"))
    has_tasks() ? wait_in(Timer(seconds).waiters) : host(:sleep, Nothing, Float64(seconds))
end

function timedwait(is_done, timeout::Real; pollint::Real=0.1)
    pollint >= 0.001 || throw_invalid("pollint must be ≥ 1 millisecond")
    start = time_ns()
    while !is_done()
        seconds_since(start) > timeout && return :timed_out
        sleep(pollint)
    end
    return :ok
end
