"""
    Problem(f, initial, (start, stop), parameters=Float64[])

The equation `u' = f(u, parameters, t)` for a vector `u` that has the value `initial` at the time `start`.
"""
struct Problem{F,T<:Real,P}
    f::F
    initial::Vector{T}
    span::Tuple{Float64,Float64}
    parameters::P

    function Problem(f::F, initial::AbstractVector, span, parameters::P=Float64[]) where {F,P}
        start, stop = span
        start < stop || throw(ArgumentError("the time span must run forwards"))
        # If a parameter has derivatives, so will every state.
        T = float(promote_type(eltype(initial), eltype(parameters)))
        return new{F,T,P}(f, initial, (start, stop), parameters)
    end
end

"The state `u` at the time `t`, and its rate of change there."
struct Point{T}
    t::Float64
    u::Vector{T}
    rate::Vector{T}
end

rate_at(problem::Problem, u::Vector{T}, t) where {T} = convert(Vector{T}, problem.f(u, problem.parameters, t))
Point(problem::Problem, t, u) = Point(t, u, rate_at(problem, u, t))

"The state at `t`, from the cubic that matches both points' states and rates."
function interpolate(a::Point, b::Point, t)
    h = b.t - a.t
    θ = (t - a.t) / h
    return @. (1 - θ) * a.u + θ * b.u + θ * (θ - 1) * ((1 - 2θ) * (b.u - a.u) + (θ - 1) * h * a.rate + θ * h * b.rate)
end

"""
    Event(condition, effect=nothing)

Happens when `condition(u, t)` falls through zero. The solution goes on from the state `effect(u)`, or ends there if
there is no effect. Derivatives treat the time of an event as a constant.
"""
struct Event{C,E}
    condition::C
    effect::E
end

Event(condition) = Event(condition, nothing)

"The time at which the event happens between two points, or `nothing`."
function locate(event::Event, a::Point, b::Point)
    level(u, t) = primal(event.condition(u, t))
    level(a.u, a.t) > 0 >= level(b.u, b.t) || return nothing
    return bracketed_root(t -> level(interpolate(a, b, t), t), a.t, b.t)
end

locate(::Nothing, ::Point, ::Point) = nothing

"""
A way to take one step. A subtype has three methods:

- `order(method)`: halving the step divides the global error by `2^order`.
- `is_adaptive(method)`: whether it estimates its error.
- `attempt(method, problem, point, h)`: the next state, and the estimated error of each of its elements.
"""
abstract type Integrator end
