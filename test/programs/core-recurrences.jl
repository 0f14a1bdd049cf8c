# Loops in which an iteration reads what an earlier one wrote must not be reordered.
function prefix_sums!(c, lag)
    for i in lag+1:length(c)
        c[i] += c[i-lag]
    end
    return c
end

function doubling(n)
    x = ones(n)
    for i in 1:n-1
        x[i+1] = x[i] + x[i]
    end
    return x[end]
end

function shift_left!(v)
    for i in 1:length(v)-1
        v[i] = v[i+1] + 1
    end
    return v
end

println([prefix_sums!(ones(Int32, 60), lag)[end] for lag in 1:5])
println(doubling(31) == 2.0^30)
println(shift_left!(collect(1:40)) == [3:41; 40])

# A field may have any name.
struct Wrapper{T}
    self::T
end
println(Wrapper(1:2), " ", rand(3:3), " ", rand(['a']))
