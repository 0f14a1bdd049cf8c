# Distinct values, and replacing values in a collection.

export unique, unique!, allunique, allequal, replace, replace!

# A test that holds for each element of `itr` whose image under `f` has not come before.
function first_sighting(f, itr)
    T = result_type(() -> f(any_element(itr)))
    seen = Set{T === Bottom ? Any : T}()
    return x -> !in!(f(x), seen)
end

function unique(f, itr)
    firsts = Filter(first_sighting(f, itr), itr)
    return IteratorEltype(itr) isa HasEltype ? collect(eltype(itr), firsts) : collect(firsts)
end
unique(itr) = unique(identity, itr)
unique(r::AbstractRange) = allunique(r) ? r : r[1:1]
unique!(f, v::AbstractVector) = filter!(first_sighting(f, v), v)
unique!(v::AbstractVector) = unique!(identity, v)

function unique(a::AbstractArray; dims=:)
    dims isa Colon && return unique(identity, a)
    1 <= dims <= ndims(a) || return copy(a)
    along = indices -> a[ntuple(d -> d == dims ? indices : collect(axes(a, d)), ndims(a))...]
    return along(unique(i -> along([i]), axes(a, dims)))
end

allunique(f, itr) = all(first_sighting(f, itr), itr)
allunique(itr) = itr isa Union{AbstractSet,AbstractDict} || allunique(identity, itr)
allunique(r::AbstractRange) = length(r) <= 1 || !iszero(step(r))

allequal(f, itr) = allequal(Generator(f, itr))

function allequal(itr)
    next = iterate(itr)
    return next === nothing || all(isequal(next[1]), Iterators.rest(itr, next[2]))
end

# The function that takes each `old` to its `new`, and every other value to itself. The first pair that matches wins.
substitute(x, rules::Tuple) = fold_tuple((y, rule) -> isequal(rule.first, x) ? rule.second : y, x, reverse(rules))

function replacement_limit(count::Integer)
    count < 0 && throw(DomainError(count, "`count` must not be negative (got $count)"))
    return Int(min(count, typemax(Int)))
end

replace!(collection, rules::Pair...; count::Integer=typemax(Int)) =
    replace!(x -> substitute(x, rules), collection; count)
replace!(f::Callable, collection; count::Integer=typemax(Int)) =
    replace_into!(f, collection, collection, replacement_limit(count))

function replace(collection, rules::Pair...; count::Union{Integer,Nothing}=nothing)
    f = x -> substitute(x, rules)
    limit = count === nothing ? typemax(Int) : replacement_limit(count)
    collection isa Tuple && return replace(f, collection; count=limit)
    T = fold_tuple((T, rule) -> promote_type(T, fieldtype(typeof(rule), 2)), eltype(collection), rules)
    return replace_into!(f, room_for(collection, count === nothing ? without_replaced(T, rules) : T), collection, limit)
end

# Replacing every `missing` or `nothing` takes its type out of the element type.
function without_replaced(T, rules::Tuple)
    return fold_tuple(T, rules) do E, rule
        Old = typeof(rule.first)
        issingletontype(Old) && E isa Union && all_true(map(r -> !(r.second isa Old), rules)) ? without_member(E, Old) : E
    end
end

function replace(f::Callable, collection; count::Integer=typemax(Int))
    limit = replacement_limit(count)
    collection isa Union{AbstractSet,AbstractDict} && return replace_into!(f, copy(collection), collection, limit)
    left = Ref(limit)
    replaced = map(x -> replace_counting(f, x, left), collection)
    collection isa Tuple && return replaced
    return convert(Array{promote_type(eltype(collection), eltype(replaced))}, replaced)
end

function replace_counting(f, x, left::Ref)
    left[] > 0 || return x
    y = f(x)
    y === x || (left[] -= 1)
    return y
end

room_for(a::AbstractArray, ::Type{T}) where {T} = similar(a, T)
room_for(s::AbstractSet, ::Type{T}) where {T} = empty(s, T)
room_for(d::AbstractDict, ::Type{T}) where {T} = isconcretetype(T) ? empty(d, fieldtype(T, 1), fieldtype(T, 2)) : empty(d, Any, Any)

function replace_into!(f, target::AbstractArray, source, limit::Int)
    left = Ref(limit)
    for i in eachindex(source)
        target[i] = replace_counting(f, source[i], left)
    end
    return target
end

# New members go in last, so that they are not replaced in their turn and win over the members that stay.
function replace_into!(f, target::Union{AbstractSet,AbstractDict}, source, limit::Int)
    left = Ref(limit)
    outcomes = [(x, replace_counting(f, x, left)) for x in source]
    empty!(target)
    foreach(((old, new),) -> old === new && push!(target, new), outcomes)
    foreach(((old, new),) -> old === new || push!(target, new), outcomes)
    return target
end
