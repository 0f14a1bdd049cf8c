# Fermat's test, by squaring and multiplying.
include("../kernels/report.jl")

function power_modulo(base, exponent, modulus)
    result = 1
    while exponent > 0
        isodd(exponent) && (result = result * base % modulus)
        base = base * base % modulus
        exponent >>= 1
    end
    return result
end

report(() -> count(n -> power_modulo(2, n - 1, n) == 1, 10^9:10^9+1_000_000))
