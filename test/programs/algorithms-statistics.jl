# Statistics: means, variances, quantiles and correlation.

using Statistics

function attempt(f)
    try
        println(f())
    catch e
        println(typeof(e))
    end
end

short(x) = round.(x; digits=6)

data = [2, 4, 4, 4, 5, 5, 7, 9]
println(mean(data), " ", mean(abs2, data), " ", mean(1:10), " ", mean(x for x in data), " ", mean((1, 2)))
println(mean(Float64[]), " ", mean([1, missing]), " ", mean([typemax(Int), typemax(Int)]), " ", mean([1 // 2, 1 // 3]))
println(typeof(mean(Float32[1, 2])), " ", mean([[1, 2], [3, 4]]))
println(short(var(data)), " ", std(data; corrected=false), " ", short(var(x for x in data)), " ", var([1.0]))
println(var(1:5), " ", varm(data, 5; corrected=false), " ", stdm([1, 3], 2; corrected=false), " ", var([1, 3]; mean=0))

A = [1 2 6; 3 6 4]
println(mean(A; dims=1), " ", var(A; dims=1), " ", var(A; dims=2)[1], " ", std(A; dims=1, corrected=false))
println(median(A; dims=2), " ", median(A), " ", mean!(zeros(1, 3), A))

println(median(data), " ", median([3, 1, 2]), " ", median([1, NaN]), " ", median(1:4), " ", median([1, missing]))
println(middle(1, 4), " ", middle([1, 9, 2]), " ", median([mod(37i, 101) for i in 1:100]))
println(quantile(data, 0.25), " ", quantile(data, [0, 0.5, 1]), " ", quantile(1:5, (0.125, 0.875)))
println(quantile([1, 2, 3, 4], 0.25; alpha=0, beta=0), " ", quantile([7], 0.3))

x, y = [1, 2, 3, 4], [2, 4, 5, 9]
println(short(cov(x, y)), " ", cov(x, y; corrected=false), " ", short(cor(x, y)), " ", cor(x, -x), " ", cor(x))
println(short(cov([x y])), " ", short(cor([x y])), " ", short(cov([x y], x)))

attempt(() -> median(Int[]))
attempt(() -> quantile(data, 1.5))
attempt(() -> quantile([1, NaN], 0.5))
attempt(() -> cor([1, 2], [1, 2, 3]))
