# Means and variances.

export mean, mean!, var, varm, std, stdm

# Integers are added as floats, in which a long sum cannot wrap.
averageable(x) = x isa Integer ? x / 1 : x

mean(itr; keywords...) = mean(identity, itr; keywords...)
mean(r::AbstractRange{<:Real}) = isempty(r) ? oftype(first(r) / 2, NaN) : middle(first(r), last(r))

function mean(f, itr)
    next = iterate(itr)
    next === nothing && return mapreduce_empty(f, +, itr) / 0
    add = ((total, count), x) -> (total + averageable(x), count + 1)
    total, count = fold_from(f, add, (averageable(f(next[1])), 1), itr, next[2])
    return total / count
end

function mean(f, a::AbstractArray; dims=:)
    isempty(a) && return sum(f, a; dims) / 0
    total = sum(x -> averageable(f(x)), a; dims)
    return dims isa Colon ? total / length(a) : total ./ (length(a) ÷ length(total))
end

function mean!(result::AbstractArray, a::AbstractArray)
    sum!(result, a)
    result .*= max(1, length(result)) // length(a)
    return result
end

squared_distance(x, center) = x isa AbstractArray ? abs2.(x - center) : abs2(x - center)
not_a_variance(itr) = oftype(abs2(zero(eltype(itr))) / 2, NaN)

function varm(a::AbstractArray, center; corrected::Bool=true, dims=:)
    if dims isa Colon
        isempty(a) && return not_a_variance(a)
        return sum(x -> squared_distance(x, center), a) / (length(a) - corrected)
    end
    totals = sum(squared_distance.(a, center); dims)
    return totals ./ max(length(a) ÷ max(length(totals), 1) - corrected, 0)
end
varm(itr, center; corrected::Bool=true) = var(itr; corrected, mean=center)

function var(a::AbstractArray; corrected::Bool=true, mean=nothing, dims=:)
    return varm(a, mean === nothing ? Statistics.mean(a; dims) : mean; corrected, dims)
end

var(r::AbstractRange{<:Real}) = length(r) < 2 ? not_a_variance(r) : abs2(step(r)) * (length(r) + 1) * length(r) / 12

# An iterator may allow only one pass, so its mean is updated along the way, by Welford's method.
function var(itr; corrected::Bool=true, mean=nothing)
    next = iterate(itr)
    next === nothing && return not_a_variance(itr)
    center = mean === nothing ? next[1] / 1 : mean
    total, count = squared_distance(next[1], center) / 1, 1
    while (next = iterate(itr, next[2])) !== nothing
        deviation = next[1] - center
        count += 1
        mean === nothing && (center += deviation / count)
        total += real.(conj.(deviation) .* (next[1] - center))
    end
    return total / (count - corrected)
end

std(itr; keywords...) = sqrt.(var(itr; keywords...))
stdm(itr, center; keywords...) = sqrt.(varm(itr, center; keywords...))
