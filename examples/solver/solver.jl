# Two solvers, for JavaScript to call with its own functions.

export integrate, find_root

"Solves y′ = f(t, y) from t = 0 to `duration`, by the classical Runge-Kutta method. Column k of `y` belongs to `t[k]`."
function integrate(f::Function, start::Vector{Float64}, duration::Float64, steps::Int)
    steps > 0 || throw(ArgumentError("steps must be positive"))
    slope(t, y) = f(t, y)::Vector{Float64}
    h = duration / steps
    times = [h * k for k in 0:steps]
    path = zeros(length(start), steps + 1)
    path[:, 1] = y = start
    for k in 1:steps
        t = times[k]
        a = slope(t, y)
        b = slope(t + h / 2, y + h / 2 * a)
        c = slope(t + h / 2, y + h / 2 * b)
        d = slope(t + h, y + h * c)
        path[:, k+1] = y = y + h / 6 * (a + 2b + 2c + d)
    end
    return (t=times, y=path)
end

"Finds by bisection where `f` changes its sign."
function find_root(f::Function, low::Float64, high::Float64)
    is_negative(x) = f(x)::Float64 < 0
    starts_negative = is_negative(low)
    starts_negative == is_negative(high) && throw(DomainError((low, high), "f has the same sign at both ends"))
    while true
        middle = (low + high) / 2
        low < middle < high || return middle
        is_negative(middle) == starts_negative ? (low = middle) : (high = middle)
    end
end
