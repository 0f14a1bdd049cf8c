# The sieve of Eratosthenes.
include("report.jl")

function count_primes(n)
    is_prime = fill(true, n)
    is_prime[1] = false
    for p in 2:isqrt(n)
        is_prime[p] || continue
        for multiple in p^2:p:n
            is_prime[multiple] = false
        end
    end
    return count(is_prime)
end

report(() -> sum(count_primes(500_000 + k) for k in 1:300))
