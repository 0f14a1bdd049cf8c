# Every kind of index, views, shapes, concatenation and broadcasting.
attempt(f) = try f() catch e; typeof(e) end
line(values...) = println(join(map(repr, values), " "))

A = [10i + j for i in 1:2, j in 1:3]
line(A[end, 1], A[4], A[:, 2], A[1, end:-1:1], A[[true, false], [1, 3]], A[A .> 21], A[CartesianIndex(2, 3)], A[[1 2; 3 4]])
line(attempt(() -> A[3, 1]), attempt(() -> A[1.0]), attempt(() -> A[:, 1] = 0), attempt(() -> A[:, 1] = [1, 2, 3]))
line(findall(isodd, A)[end], argmax(A), collect(pairs(IndexLinear(), A))[2], checkbounds(Bool, A, 1:2, 4))

row = view(A, 2, :)
row .= 0
@views A[1, 2:3] .+= A[1, 1:2]
line(A, parentindices(row)[1], strides(row), reshape(A, 3, :), vec(A), dropdims(sum(A; dims=1); dims=1))

line([1:2; 5], [1:2 3:4], [A; 1 2 3.5], size([A;;; A]), cat(1, [2 3]; dims=(1, 2)), stack((1:2, [3.5, 4])), attempt(() -> [A; 1 2]))
line(permutedims([1 2; 3 4]), rotl90([1 2; 3 4]), circshift(1:4, 1), repeat([1, 2]; inner=2), reverse([1 2; 3 4]; dims=2))
line(map(sum, eachrow([1 2; 3 4])), mapslices(sort, [3 1; 2 0]; dims=1), circcopy!(zeros(Int, 2), [5, 6]))
println(typeof(eachcol(A)) <: ColumnSlices, " ", first(string(typeof(eachrow(A))), 24), " ", VecOrMat{Int}, " ", Memory{Int})

line((1:2) .* [10 20], [1, 2] .< 2, string.(:n, 1:2), ifelse.([true, false], 1, "no"), (1, 2) .+ 1, attempt(() -> [1, 2] .+ (1:3)))
line([x for x in (1, 2.5)], unique((1, "a", 1)), filter(isfinite, (1, Inf, 2.0)), Broadcast.broadcastable("text"))

v = collect(1:5)
line(splice!(v, 2:3, [0]), popfirst!(v), insert!(v, 2, 7), findfirst(UInt8[2, 3], UInt8[1, 2, 3, 2, 3]), findlast(UInt8[2, 3], UInt8[2, 3, 2, 3]))
line(collect(reinterpret(UInt16, UInt8[1, 0, 0, 1])), reinterpret(Tuple{UInt8,UInt16}, UInt16[7, 8])[1])
line(attempt(() -> reinterpret(UInt32, [(0x01, 0x0002)])[1]))

line(Vector{Union{Missing,Int}}(undef, 1), resize!(Union{Nothing,Float64}[1.0], 2))

cells = AtomicMemory{Int}(undef, 1)
@atomic cells[1] = 2
line((@atomic cells[1] + 3), (@atomicswap cells[1] = 0), (@atomicreplace cells[1] 1 => 2), memoryref(cells, 1)[])

# A type with only `size` and `getindex` gets the rest.
struct Table <: AbstractMatrix{Int} end
Base.size(::Table) = (2, 2)
Base.getindex(::Table, i::Int, j::Int) = i * j
line(Table(), Table()[:, 2], sum(Table()), Table() .+ 1, attempt(() -> Table()[1, 1] = 0))
