# 10,000 digits of π by Gibbons's streaming spigot. The checksum weighs each digit by its place.
include("../kernels/report.jl")

function spigot(count)
    numerator, accumulator, denominator = big(1), big(0), big(1)
    k = found = checksum = 0
    while found < count
        k += 1
        accumulator = (accumulator + numerator * 2) * (2k + 1)
        denominator *= 2k + 1
        numerator *= k
        numerator > accumulator && continue
        digit = Int((numerator * 3 + accumulator) ÷ denominator)
        digit == (numerator * 4 + accumulator) ÷ denominator || continue
        found += 1
        checksum += digit * found
        accumulator = (accumulator - denominator * digit) * 10
        numerator *= 10
    end
    return checksum
end

report(() -> spigot(10_000))
