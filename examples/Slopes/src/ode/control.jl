"""
How step sizes are chosen. `solve` and `steps` take these fields as keywords.

- `dt`: a fixed step. Without it, steps adapt to the tolerances.
- `reltol`, `abstol`: the error allowed in each step.
- `max_steps`: the most attempts, rejected ones included.
"""
Base.@kwdef struct Control
    dt::Union{Nothing,Float64} = nothing
    reltol::Float64 = 1e-6
    abstol::Float64 = 1e-9
    max_steps::Int = 100_000
end

"Why a solution ends where it does."
@enum Status finished stopped_by_event too_many_steps step_too_small

"The root mean square of `error`, in units of what the tolerances allow around `u`."
function scaled_norm(control::Control, error, u)
    total = sum(zip(error, u)) do (e, x)
        (primal(e) / (control.abstol + control.reltol * abs(primal(x))))^2
    end
    return sqrt(total / length(u))
end

"A step over which the state changes by about a hundredth."
function first_step(control::Control, point::Point)
    size, speed = scaled_norm(control, point.u, point.u), scaled_norm(control, point.rate, point.u)
    return min(size, speed) < 1e-5 ? 1e-6 : 0.01 * size / speed
end

"What to multiply a step by, after it made this scaled error."
growth(method::Integrator, error) = isnan(error) ? 0.2 : clamp(0.9 * error^(-1 / (order(method) + 1)), 0.2, 5.0)
