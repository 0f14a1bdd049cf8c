# The least and greatest elements, and where they are.

export maximum, minimum, extrema, findmax, findmin, argmax, argmin, isunordered

maximum(f, itr; keywords...) = mapreduce(f, max, itr; keywords...)
minimum(f, itr; keywords...) = mapreduce(f, min, itr; keywords...)
maximum(itr; keywords...) = mapreduce(identity, max, itr; keywords...)
minimum(itr; keywords...) = mapreduce(identity, min, itr; keywords...)

point_interval(x) = (x, x)
merge_intervals(a, b) = (min(a[1], b[1]), max(a[2], b[2]))

extrema(f, itr; keywords...) = mapreduce(x -> point_interval(f(x)), merge_intervals, itr; keywords...)
extrema(itr; keywords...) = extrema(identity, itr; keywords...)

# NaN and `missing` have no place in the order. They win both searches, as they do in `min` and `max`.
isunordered(x) = x isa AbstractFloat ? isnan(x) : ismissing(x)
isgreater(x, y) = isunordered(x) || isunordered(y) ? isless(x, y) : isless(y, x)

# These choose between (value, place) tuples. The earlier one wins a tie.
higher_entry(best, next) = isless(best[1], next[1]) ? next : best
lower_entry(best, next) = isgreater(best[1], next[1]) ? next : best

function find_extreme(f, choose, itr, dims)
    itr isa AbstractArray || return fold_left(entry -> (f(entry[2]), entry[1]), choose, NoInit(), pairs(itr))
    entry_at = i -> (f(@inbounds itr[i]), i)
    place = i -> itr isa AbstractVector ? i : keys(itr)[i]
    if dims isa Colon
        value, i = fold_left(entry_at, choose, NoInit(), firstindex(itr):lastindex(itr))
        return (value, place(i))
    end
    entries = reduce_dimensions(entry_at, choose, NoInit(), LinearIndices(itr), dims)
    return (map(first, entries), map(entry -> place(entry[2]), entries))
end

findmax(f, itr; dims=:) = find_extreme(f, higher_entry, itr, dims)
findmin(f, itr; dims=:) = find_extreme(f, lower_entry, itr, dims)
findmax(itr; dims=:) = find_extreme(identity, higher_entry, itr, dims)
findmin(itr; dims=:) = find_extreme(identity, lower_entry, itr, dims)

argmax(itr; dims=:) = findmax(itr; dims)[2]
argmin(itr; dims=:) = findmin(itr; dims)[2]
argmax(f, domain) = fold_left(x -> (f(x), x), higher_entry, NoInit(), domain)[2]
argmin(f, domain) = fold_left(x -> (f(x), x), lower_entry, NoInit(), domain)[2]
