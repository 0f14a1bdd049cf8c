t = @task (print("body "); 6 * 7)
print(istaskstarted(t), " ")
schedule(t)
print("scheduled ")
println(fetch(t), " ", istaskdone(t), " ", t.state, " ", t.result)

@sync for name in "abc"
    @async for i in 1:2
        print(name, i, " ")
        yield()
    end
end
println()

@sync for delay in (3, 1, 2)
    @async for _ in 1:2
        sleep(delay * 0.004)
        print(delay)
    end
end
println()

# What another task writes is seen after a yield, in the main task and in others.
mutable struct Flag
    is_set::Bool
end
spin(flag) = (turns = 0; while !flag.is_set; turns += 1; yield(); end; turns)
first_flag, second_flag = Flag(false), Flag(false)
spinner = @async spin(second_flag)
@async (yield(); yield(); first_flag.is_set = true)
print(spin(first_flag), " ")
second_flag.is_set = true
println(fetch(spinner))

function fib(n)
    n < 2 && return n
    half = Threads.@spawn fib(n - 2)
    return fib(n - 1) + fetch(half)::Int
end
println(fib(12))

# Each task has its own handlers, across its waits.
function guarded(name)
    try
        try
            yield()
            error(name)
        finally
            yield()
            print("cleanup ", name, ", ")
        end
    catch e
        yield()
        return e.msg
    end
end
println(fetch.([@async(guarded("x")), @async(guarded("y"))]))

descend(n) = n == 0 ? (yield(); 0) : 1 + descend(n - 1)
endless(n) = 1 + endless(n + 1)
overflowing = @async endless(0)
wait(overflowing; throw=false)
println(sum(fetch, [@async descend(1500) for _ in 1:4]), " ", typeof(overflowing.exception))

try
    @sync begin
        @async error("one")
        @async print("fine ")
        @async throw(DomainError(2))
    end
catch e
    println(typeof(e), " ", [typeof(part.task.exception) for part in e], " ", e.exceptions[1] isa TaskFailedException)
end

n = 1
copied = @async ($n, n)
n = 2
println(fetch(copied))

condition = Condition()
listeners = [@async (i, wait(condition)) for i in 1:3]
yield()
println(notify(condition, :first; all=false), notify(condition, :rest), " ", fetch.(listeners))

sleeper = @async try sleep(100) catch e; e end
yield()
schedule(sleeper, InterruptException(); error=true)
println(fetch(sleeper))

event, guard, permits = Base.Event(), ReentrantLock(), Base.Semaphore(2)
@sync begin
    for i in 1:3
        @async (wait(event); @lock guard (print("(", i); yield(); print(i, ")")))
    end
    @async (print("go "); notify(event))
end
println()
active = peak = 0
@sync for _ in 1:5
    @async Base.acquire(permits) do
        global active += 1
        global peak = max(peak, active)
        yield()
        global active -= 1
    end
end
println(peak)

shared, ready = Threads.Condition(), Ref(false)
consumer = @async lock(shared) do
    while !ready[]
        wait(shared)
    end
    "consumed"
end
yield()
@lock shared (ready[] = true; notify(shared))
println(fetch(consumer))

println(asyncmap(x -> (sleep(0.002 * (3 - x)); print(x); x / 2), 1:3), " ", asyncmap(+, [1, 2], [10, 20]; ntasks=1))

ticks = Ref(0)
timer = Timer(t -> (ticks[] += 1) == 3 && close(t), 0; interval=0.001)
println(timedwait(() -> !isopen(timer), 60; pollint=0.002), " ", ticks[])

task_local_storage(:name, "main")
println(fetch(@async haskey(task_local_storage(), :name)), " ", task_local_storage(:name))
println(map(length, waitany([@async(1), @task(2)])))

# A task runs the methods that existed when it was made.
version() = 1
println(fetch(@async version()))
version() = 2
println(fetch(@async version()))
early = @task late + 1
late = 2
println(fetch(schedule(early)))
