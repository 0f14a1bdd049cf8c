# @enum, @kwdef, atomic fields, locks and version numbers.
attempt(f) = try f() catch e; sprint(showerror, e) end

@enum Suit club heart = 5 spade
@enum Level::UInt8 begin
    low = 1 << 2
    high
end
println(instances(Suit), " ", Int(spade), " ", Suit(5), " ", club < heart, " ", typemax(Suit), " ", repr(Integer(high)))
println(attempt(() -> Suit(1)), " ", Symbol(low) === :low, " ", "$heart", " ", sizeof(Level), " ", Suit <: Enum{Int32})
println(Dict(club => 1, spade => 2)[spade], " ", [club, spade], " ", [club, heart] .== heart)
display(heart)
display(Suit)

module Traffic
@enum Light stop go
end
println(repr(Traffic.go), " ", Traffic.go)

Base.@kwdef struct Spring{T<:Real}
    stiffness::T = 2
    name::String
    damping = stiffness / 4
end
println(Spring(name="soft"), " ", Spring{Float64}(name="hard", stiffness=8), " ", attempt(() -> Spring()))

@kwdef mutable struct Counter
    const step::Int = 2
    @atomic total::Int = 0
end
counter = Counter()
@atomic counter.total += counter.step
println((@atomic counter.total max 7), " ", (@atomicswap counter.total = 1), " ", (@atomicreplace counter.total 5 => 6))

guard = ReentrantLock()
println(lock(() -> islocked(guard), guard), " ", attempt(() -> @lock guard error("inside")), " ", islocked(guard))
hits = Threads.Atomic{Int}(0)
Threads.@threads for i in 1:4
    Threads.atomic_add!(hits, i)
end
GC.gc()
println(hits[], " ", Threads.nthreads(), " ", Threads.threadid(), " ", Sys.WORD_SIZE)

println(VERSION >= v"1.6", " ", v"1.2", " ", repr(v"1.2.3-rc.1+b7"), " ", v"1.2.3-rc.1".prerelease, " ", Int(VERSION.minor))
println(join(sort([v"1.0.0", v"1.0.0-rc.10", v"1.0.0+1", v"1.0.0-rc.2", v"1.0.0-", v"0.9"]), " "))
println(VersionNumber("2.1") == v"2.1.0", " ", tryparse(VersionNumber, "1.x"), " ", VersionNumber(1, 2, 3, ("a", 1)))
