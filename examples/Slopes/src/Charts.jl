"Line charts in text."
module Charts

using Printf

export chart

const MARKS = ('*', 'o', '+', 'x', '#')

"""
    chart([io], f, start, stop; width=60, height=12, labels=())

Draws `f` between two points. If it returns a vector, each element gets a curve with its own mark.
"""
function chart(io::IO, f, start::Real, stop::Real; width=60, height=12, labels=())
    samples = [f(x) for x in range(start, stop; length=width)]
    low, high = minimum(minimum, samples), maximum(maximum, samples)
    isfinite(high - low) || throw(DomainError(high - low, "a chart needs finite values"))
    low == high && (high = low + 1)

    canvas = fill(' ', height, width)
    for (column, sample) in enumerate(samples), (curve, y) in enumerate(sample)
        row = height - round(Int, (y - low) / (high - low) * (height - 1))
        canvas[row, column] = MARKS[mod1(curve, length(MARKS))]
    end

    for (row, cells) in enumerate(eachrow(canvas))
        tick = row == 1 ? label(high) : row == height ? label(low) : ""
        println(io, rstrip(lpad(tick, 8) * " |" * join(cells)))
    end
    println(io, " "^9, "+", "-"^width)
    println(io, " "^10, rpad(label(start), width - length(label(stop))), label(stop))
    isempty(labels) || println(io, " "^10, join(("$mark $name" for (mark, name) in zip(MARKS, labels)), "   "))
    return nothing
end

chart(f, start::Real, stop::Real; options...) = chart(stdout, f, start, stop; options...)

label(x) = @sprintf("%.3g", x)

end
