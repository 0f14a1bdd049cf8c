# Heat diffusion on a grid, without @inbounds.
include("report.jl")

function diffuse!(next, u)
    rows, columns = size(u)
    for j in 2:columns-1, i in 2:rows-1
        next[i, j] = 0.25 * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1])
    end
end

function heat(n, steps)
    u = zeros(n, n)
    for i in 1:n
        u[i, 1] = 100.0
    end
    next = copy(u)
    for _ in 1:steps
        diffuse!(next, u)
        u, next = next, u
    end
    return sum(u)
end

report(() -> heat(200, 15_000))
