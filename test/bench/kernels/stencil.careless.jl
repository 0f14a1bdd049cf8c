# Everything is a global, and the loops are at the top level.
n = 200
steps = 15_000
start = time()
u = zeros(n, n)
u[:, 1] .= 100
next = copy(u)
for step in 1:steps
    for j in 2:n-1, i in 2:n-1
        next[i, j] = 0.25 * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1])
    end
    global u, next = next, u
end
println(sum(u), " ", time() - start)
