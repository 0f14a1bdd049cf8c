# Paints the Mandelbrot set into the pixels of a canvas.

export render!

# The part of the plane on show: its center, and the width of one pixel.
struct View
    re::Float64
    im::Float64
    scale::Float64
end

# The fractional number of steps after which the orbit of c escapes, or nothing if it stays.
function escape_time(c, limit)
    z = zero(c)
    for n in 1:limit
        z = z^2 + c
        abs2(z) > 256 && return n - log2(log2(abs2(z)) / 8)
    end
    return nothing
end

channel(t, phase) = unsafe_trunc(UInt32, 127.5 * (1 - cos(t + phase)))

# A canvas keeps red in the lowest byte of a pixel.
color(::Nothing) = 0xff170e0f
function color(steps)
    t = 0.75 * sqrt(max(steps, 0))
    return 0xff000000 | channel(t, 0.1) << 16 | channel(t, -0.6) << 8 | channel(t, -1.0)
end

"Fills `pixels`, whose first index runs along a row of the picture."
function render!(pixels::Matrix{UInt32}, view::View, limit::Int)
    width, height = size(pixels)
    for y in 1:height, x in 1:width
        c = complex(view.re, view.im) + view.scale * complex(x - width / 2, height / 2 - y)
        pixels[x, y] = color(escape_time(c, limit))
    end
end
