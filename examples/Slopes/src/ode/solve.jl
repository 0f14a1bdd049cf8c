"Calls `visit` with the first point and with each one that a step reaches, and returns a `Status`."
function integrate(visit, problem::Problem, method::Integrator, control::Control, event)
    is_fixed = control.dt !== nothing
    is_fixed || is_adaptive(method) || throw(ArgumentError("$method cannot choose its own steps, so it needs `dt`"))
    start, stop = problem.span
    point = Point(problem, start, copy(problem.initial))
    visit(point)
    h = something(control.dt, first_step(control, point))
    for _ in 1:control.max_steps
        # Rounding must not leave a sliver of a step at the end.
        t = point.t + h * (1 + 1e-9) >= stop ? stop : point.t + h
        t > point.t || return step_too_small
        u, estimate = attempt(method, problem, point, t - point.t)
        if !is_fixed
            error = scaled_norm(control, estimate, u)
            h = (t - point.t) * growth(method, error)
            error <= 1 || continue
        end
        previous, point = point, Point(problem, t, u)
        moment = locate(event, previous, point)
        if moment !== nothing
            point = Point(problem, moment, interpolate(previous, point, moment))
            visit(point)
            event.effect === nothing && return stopped_by_event
            point = Point(problem, moment, convert(typeof(u), event.effect(point.u)))
        end
        visit(point)
        point.t == stop && return finished
    end
    return too_many_steps
end

"""
    solve(problem, method=DormandPrince(); event=nothing, options...)

The whole solution of a problem. The options are the fields of [`Control`](@ref).
"""
function solve(problem::Problem{F,T}, method::Integrator=DormandPrince(); event=nothing, options...) where {F,T}
    points = Point{T}[]
    status = integrate(point -> push!(points, point), problem, method, Control(; options...), event)
    return Solution(points, status)
end

"""
    steps(problem, method=DormandPrince(); event=nothing, options...)

The pairs `t => u` of a solution, each computed when it is asked for. The time span can be endless.
"""
function steps(problem::Problem{F,T}, method::Integrator=DormandPrince(); event=nothing, options...) where {F,T}
    control = Control(; options...)
    return Channel{Pair{Float64,Vector{T}}}() do channel
        status = integrate(point -> put!(channel, point.t => point.u), problem, method, control, event)
        status in (finished, stopped_by_event) || error("the solver gave up: $status")
    end
end
