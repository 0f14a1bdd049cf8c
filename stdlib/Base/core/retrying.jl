# Calling a function again when it fails.

export retry, ExponentialBackOff

struct ExponentialBackOff
    n::Int
    first_delay::Float64
    max_delay::Float64
    factor::Float64
    jitter::Float64
    function ExponentialBackOff(n, first_delay, max_delay, factor, jitter)
        all(>=(0), (n, first_delay, max_delay, factor, jitter)) || error("all inputs must be non-negative")
        return new(n, first_delay, max_delay, factor, jitter)
    end
end

function ExponentialBackOff(; n=1, first_delay=0.05, max_delay=10.0, factor=5.0, jitter=0.1)
    return ExponentialBackOff(n, first_delay, max_delay, factor, jitter)
end

length(delays::ExponentialBackOff) = delays.n
eltype(::Type{ExponentialBackOff}) = Float64

# The jitter has a source of its own, so that waiting does not advance the program's random numbers.
function iterate(delays::ExponentialBackOff, (left, delay)=(delays.n, min(delays.first_delay, delays.max_delay)))
    left < 1 && return nothing
    noise = host(:random_word, Int64) * 0x1p-63
    return (delay, (left - 1, min(delays.max_delay, delay * delays.factor * (1.0 + noise * delays.jitter))))
end

# `check(state, exception)` answers whether to try again, or gives a new state and that answer.
function retry(f; delays=ExponentialBackOff(), check=nothing)
    return function (args...; keywords...)
        next = iterate(delays)
        while next !== nothing
            delay, state = next
            try
                return f(args...; keywords...)
            catch e
                verdict = check === nothing ? true : check(state, e)
                verdict isa Tuple && (state = verdict[1])
                last(verdict) || rethrow()
            end
            sleep(delay)
            next = iterate(delays, state)
        end
        return f(args...; keywords...)
    end
end
