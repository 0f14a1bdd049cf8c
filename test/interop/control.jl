export apply, guarded, collect_calls, step!, remember, recall, counted, bump, pick, descend, descend_guarded
export announce, report, hoard, garbage, greet, leave, root_plus

apply(f::Function, x::Float64) = f(x)

function guarded(f::Function)
    try
        return f()
    catch e
        return "caught " * sprint(showerror, e)
    finally
        println("cleaned up")
    end
end

# The strings are reachable only from this frame while the callback allocates.
function collect_calls(f::Function, n::Int)
    parts = String[]
    for i in 1:n
        own = "item " * string(i)
        push!(parts, own * f(own)::String)
    end
    return parts
end

function step!(f!::Function)
    du = zeros(2)
    f!(du, [1.0, 2.0])
    return du
end

listener = nothing
remember(f::Function) = (global listener = f; nothing)
recall() = listener("again")

const calls = Ref(0)
bump() = calls[] += 1
function counted(f::Function)
    before = calls[]
    f()
    return calls[] - before
end

third(xs) = xs[3]
function pick(xs::Vector{Int})
    return third(xs) + 1
end

descend(n::Int) = n == 0 ? [0] : vcat(descend(n - 1), Int[])
descend_guarded(n::Int) = try descend(n)[1] catch e; e isa StackOverflowError ? -1 : rethrow() end

announce(text::String) = @ccall screen.show(text::Cstring, 2::Cint)::Cvoid
report(x::Float64) = @ccall round_up(x::Float64)::Cint

hoard(n::Int) = length([zeros(1000) for _ in 1:n])
garbage(n::Int) = sum(length(zeros(n)) for _ in 1:20)
root_plus(x::Float64) = sqrt(x) + @ccall round_up(x::Float64)::Cint
greet(name::String) = println("hello, ", name)
leave(status::Int) = exit(status)
