# The Mandelbrot set, on complex numbers.
include("report.jl")

function escape_time(c, limit)
    z = c
    for i in 1:limit
        abs2(z) > 4 && return i
        z = z^2 + c
    end
    return limit
end

survey(n) = sum(escape_time(complex(3x / n - 2, 2y / n - 1), 300) for x in 1:n, y in 1:n)

report(() -> survey(1000))
