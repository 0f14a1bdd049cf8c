"""
An explicit Runge-Kutta method, given by its Butcher tableau. `embedded` holds the weights of a method of lower order,
whose difference from this one estimates the error.
"""
struct RungeKutta <: Integrator
    name::String
    order::Int
    stages::Vector{Vector{Float64}}
    weights::Vector{Float64}
    error_weights::Vector{Float64}

    function RungeKutta(name, order; stages, weights, embedded=weights)
        length(weights) == length(embedded) == length(stages) + 1 ||
            throw(DimensionMismatch("$name needs one weight for each stage"))
        sum(weights) ≈ 1 || throw(ArgumentError("the weights of $name must add up to 1"))
        return new(name, order, stages, weights, weights - embedded)
    end
end

order(method::RungeKutta) = method.order
is_adaptive(method::RungeKutta) = any(!iszero, method.error_weights)
Base.show(io::IO, method::RungeKutta) = print(io, method.name, "()")

"Adds `h` times a weighted sum of the rates to `u`."
function advance!(u, h, weights, rates)
    for (weight, rate) in zip(weights, rates)
        iszero(weight) || (u .+= (h * weight) .* rate)
    end
    return u
end

function attempt(method::RungeKutta, problem::Problem, (; t, u, rate)::Point, h)
    rates = [rate]
    for row in method.stages
        push!(rates, rate_at(problem, advance!(copy(u), h, row, rates), t + h * sum(row)))
    end
    return advance!(copy(u), h, method.weights, rates), advance!(zero(u), h, method.error_weights, rates)
end

"Euler's method, of order 1, with fixed steps."
Euler() = RungeKutta("Euler", 1; stages=Vector{Float64}[], weights=[1.0])

"Heun's method, of order 2."
Heun() = RungeKutta("Heun", 2; stages=[[1.0]], weights=[1 / 2, 1 / 2], embedded=[1.0, 0.0])

"The classical method of order 4, with fixed steps."
RK4() = RungeKutta("RK4", 4; stages=[[1 / 2], [0, 1 / 2], [0, 0, 1.0]], weights=[1, 2, 2, 1] / 6)

"The method of Bogacki and Shampine, of order 3. It suits loose tolerances."
function BogackiShampine()
    stages = [[1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]]
    embedded = [7 / 24, 1 / 4, 1 / 3, 1 / 8]
    return RungeKutta("BogackiShampine", 3; stages, weights=[stages[end]; 0], embedded)
end

"The method of Dormand and Prince, of order 5. It is the default."
function DormandPrince()
    stages = [
        [1 / 5],
        [3 / 40, 9 / 40],
        [44 / 45, -56 / 15, 32 / 9],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
    embedded = [5179 / 57600, 0, 7571 / 16695, 393 / 640, -92097 / 339200, 187 / 2100, 1 / 40]
    return RungeKutta("DormandPrince", 5; stages, weights=[stages[end]; 0], embedded)
end
