# Folds, reductions along dimensions, running sums and searches.

function attempt(f)
    try
        println(f())
    catch e
        println(typeof(e))
    end
end

println(foldl(-, 1:4), " ", foldr(-, 1:4), " ", foldr(=>, (1, 2); init=0), " ", mapfoldr(abs2, -, [1, 2, 3]))
println(mapreduce(*, +, 1:3, 4:6), " ", reduce(max, Int[]; init=-1), " ", prod(["a", "b"]), " ", prod('a':'c'))
println(typeof(sum(Int8[100, 100])), " ", sum(Float64[]), " ", prod(Int[]), " ", sum(abs2, Int[]), " ", sum((1, 2.5)))
println(sum(x for x in 1:9 if x > 9), " ", count(isodd, 1:9; init=10), " ", reduce(&, Bool[]))
println(reduce(vcat, [[1], [2, 3]]), " ", reduce(hcat, [[1, 2], [3, 4]]), " ", reduce(hcat, [[1, 2]]))
attempt(() -> maximum(Int[]))
attempt(() -> sum(x -> x^2, Int[]))
attempt(() -> any([1]))

println((any([false, missing]), any([missing, true]), all([true, missing]), all([missing, false]), all(Bool[])))
println(maximum([1, NaN, 3]), " ", minimum([0.0, -0.0]), " ", extrema(abs, [-5, 2, 3]), " ", maximum([1, missing]))
println(findmax([1, 7, 7]), findmin([2.0, NaN, 1.0]), findmax(abs, (1, -4)), findmin(Dict(:a => 2, :b => 1)))
println(argmax(x -> -abs(x), [-3, 2, 5]), " ", argmin([3 1; 0 2]), " ", argmax("abca"))

A = [1 2 3; 4 5 6]
println(sum(A; dims=1), " ", prod(A; dims=2), " ", maximum(A; dims=(1, 2)), " ", sum(A; dims=3))
println(count(iseven, A; dims=2), " ", any(>(5), A; dims=1), " ", extrema(A; dims=1), " ", sum(A; dims=1, init=0.5))
println(findmax(A; dims=2)[1], " ", Tuple.(argmin(A; dims=1)), " ", sum(zeros(Int, 0, 2); dims=1))
println(sum!([9, 9], A), " ", maximum!([9 9 9], A), " ", sum!([10, 10], A; init=false))
B = reshape(collect(1:24), 2, 3, 4)
println(vec(sum(B; dims=(1, 3))), " ", vec(minimum(B; dims=2)), " ", sum(view(B, 1, :, 2:3); dims=1))
attempt(() -> sum(A; dims=0))
attempt(() -> sum!([0, 0, 0], A))

println(cumsum([1, 2, 3]), cumprod(1:4), cumsum((1, 2.5)), cumsum(x^2 for x in 1:3), cumsum(Int8[100, 100]))
println(cumsum(A; dims=2), " ", accumulate(min, [3, 1, 2]; init=2), " ", accumulate(/, [8, 2, 2]), " ", cumsum([0.5, 1, 2]))
println(diff([1, 4, 9]), " ", diff(A; dims=1), " ", diff(A; dims=2), " ", cumsum(ones(1000))[[128, 129, 1000]])
attempt(() -> cumsum(A))

v = [3, 8, 5, 8]
println((findfirst(==(8), v), findlast(==(8), v), findnext(isodd, v, 2), findprev(isodd, v, 2), findfirst(>(9), v)))
println(findall(iseven, v), findall([true, false, true]), " ", findfirst(iseven, A), " ", findlast(isodd, (1, 3, 4)))
println(findall(>(4), A), " ", findnext(isodd, A, CartesianIndex(2, 1)), " ", findfirst(==(2), Dict(:k => 2)))
println(indexin([8, 1], v))
