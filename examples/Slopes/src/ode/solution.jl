"""
The result of `solve`. It is a vector of the states at the times `solution.t`, and a function of any time between them.
"""
struct Solution{T} <: AbstractVector{Vector{T}}
    points::Vector{Point{T}}
    status::Status
end

Base.size(solution::Solution) = size(solution.points)
Base.getindex(solution::Solution, i::Int) = solution.points[i].u

function Base.getproperty(solution::Solution, name::Symbol)
    name === :t && return [point.t for point in getfield(solution, :points)]
    return getfield(solution, name)
end

function (solution::Solution)(t::Real)
    points = solution.points
    first(points).t <= t <= last(points).t || throw(DomainError(t, "the solution does not reach this time"))
    # Binary search for the last point that is not after `t`.
    low, high = 1, length(points)
    while low < high
        middle = (low + high + 1) ÷ 2
        points[middle].t <= t ? (low = middle) : (high = middle - 1)
    end
    return low == length(points) ? copy(points[low].u) : interpolate(points[low], points[low+1], t)
end

function Base.show(io::IO, solution::Solution)
    start, stop = extrema(solution.t)
    print(io, "Solution from ", start, " to ", stop, " in ", length(solution) - 1, " steps: ", solution.status)
end

Base.show(io::IO, ::MIME"text/plain", solution::Solution) = show(io, solution)
