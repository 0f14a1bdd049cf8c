# Generators, and `collect`, which takes its element type from the values.

export collect, map, filter

struct Generator{I,F}
    f::F
    iter::I
    Generator(f, iter) = new{typeof(iter),Typeof(f)}(f, iter)
end

@inline function iterate(g::Generator, state...)
    next = iterate(g.iter, state...)
    return next === nothing ? nothing : (g.f(next[1]), next[2])
end

length(g::Generator) = length(g.iter)
size(g::Generator) = size(g.iter)
IteratorSize(::Type{<:Generator{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Generator}) = EltypeUnknown()

map(f, itr) = collect(Generator(f, itr))

collect(itr) = IteratorEltype(itr) isa HasEltype ? collect(eltype(itr), itr) : collect_widening(itr)

function collect(::Type{T}, itr) where {T}
    extent = IteratorSize(itr)
    if extent isa HasShape || extent isa HasLength
        result = extent isa HasShape ? Array{T}(undef, size(itr)) : Vector{T}(undef, length(itr))
        i = 0
        for x in itr
            result[i += 1] = x
        end
        return result
    end
    result = Vector{T}(undef, 0)
    for x in itr
        push!(result, x)
    end
    return result
end

# The array starts with the type of the first value, and is copied to a wider one whenever a value does not fit.
function collect_widening(itr)
    T = result_type(() -> first(itr))
    isconcretetype(T) && return collect(T, itr)
    next = iterate(itr)
    values = next === nothing ? Vector{empty_element_type(T)}(undef, 0) : collect_rest!(single(next[1]), itr, next[2])
    return IteratorSize(itr) isa HasShape ? reshape(values, size(itr)) : values
end

empty_element_type(T) = fold_tuple(promote_typejoin, Bottom, union_members(T))
single(x) = push!(Vector{typeof(x)}(undef, 0), x)

function collect_rest!(values::Vector{T}, itr, state) where {T}
    while (next = iterate(itr, state)) !== nothing
        x, state = next
        x isa T || return collect_rest!(widened_with(values, x), itr, state)
        push!(values, x)
    end
    return values
end

widened_with(values::Vector{T}, x) where {T} = push!(collect(promote_typejoin(T, typeof(x)), values), x)

function filter(keep, a::AbstractArray)
    kept = Vector{eltype(a)}(undef, 0)
    for x in a
        keep(x) && push!(kept, x)
    end
    return kept
end
