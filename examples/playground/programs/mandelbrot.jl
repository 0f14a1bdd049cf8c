# Ordinary Julia, compiled to WebAssembly in this page.
# Change something, and press Run.

function escape_time(c; limit=200)
    z = zero(c)
    for n in 1:limit
        z = z^2 + c
        abs2(z) > 4 && return n
    end
    return nothing
end

shades = ['·', '∘', '•', '◆', '●']
colors = [:blue, :cyan, :green, :yellow, :red]

for y in range(1.15, -1.15, length=33)
    for x in range(-2.1, 0.7, length=76)
        n = escape_time(x + y * im)
        if n === nothing
            print(' ')
        else
            level = clamp(n ÷ 2, 1, length(shades))
            printstyled(shades[level]; color=colors[level])
        end
    end
    println()
end
