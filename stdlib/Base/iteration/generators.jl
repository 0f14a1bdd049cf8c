# Generators, and `collect`, which takes its element type from the values.

export collect, map, filter, filter!

struct Generator{I,F}
    f::F
    iter::I
    Generator(f, iter) = new{typeof(iter),Typeof(f)}(f, iter)
end
Generator(f, itr, other, others...) = Generator(args -> f(args...), zip(itr, other, others...))

@inline function iterate(g::Generator, state...)
    next = iterate(g.iter, state...)
    return next === nothing ? nothing : (g.f(next[1]), next[2])
end

length(g::Generator) = length(g.iter)
size(g::Generator) = size(g.iter)
axes(g::Generator) = axes(g.iter)
ndims(g::Generator) = ndims(g.iter)
keys(g::Generator) = keys(g.iter)
last(g::Generator) = g.f(last(g.iter))
isempty(g::Generator) = isempty(g.iter)
isdone(g::Generator, state...) = isdone(g.iter, state...)
IteratorSize(::Type{<:Generator{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Generator}) = EltypeUnknown()

map(f) = f()
map(f, itr, others...) = collect(Generator(f, itr, others...))
map(f, a::AbstractArray) = in_array_like(a, collect(Generator(f, a)))

# The values in the kind of array that `similar` makes for `model`.
function in_array_like(model::AbstractArray, values::Array{T}) where {T}
    (model isa Array || result_type(() -> similar(model, T)) <: Array) && return values
    return copyto!(similar(model, T), values)
end

collect(itr) = IteratorEltype(itr) isa HasEltype ? collect(eltype(itr), itr) : collect_widening(itr)

function collect(::Type{T}, itr) where {T}
    extent = IteratorSize(itr)
    extent isa IsInfinite && throw_method_error(length, (itr,), false, "")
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

# Values of several types wait in a tuple, where each keeps its own, until the element type is known.
function collect_widening(itr)
    T = result_type(() -> any_element(itr))
    isconcretetype(T) && return collect(T, itr)
    values = gather_values(itr)
    v = isempty(values) ? Vector{empty_element_type(T)}(undef, 0) : vector_holding(observed(common_type(identity, values)), values)
    return IteratorSize(itr) isa HasShape ? reshape(v, size(itr)) : v
end

empty_element_type(T) = fold_tuple(promote_typejoin, Bottom, union_members(T))

# The narrowest element type for what `part` takes from each of the values, of which there is at least one.
function common_type(part, values::Tuple)
    T = typeof(part(getfield(values, 1)))
    for i in 2:nfields(values)
        T = promote_typejoin(T, typeof(part(getfield(values, i))))
    end
    return T
end

# Every value is a `T`. Testing that keeps the conversions of all the others out of the program.
function vector_holding(::Type{T}, values::Tuple) where {T}
    v = Vector{T}(undef, nfields(values))
    for i in 1:nfields(values)
        x = getfield(values, i)
        x isa T && buffer_store!(v.buffer, v.start, i - 1, x)
    end
    return v
end

filter(keep) = Fix1(filter, keep)
filter(keep, a::AbstractArray) = push_kept!(keep, Vector{eltype(a)}(undef, 0), a)

function filter!(keep, v::AbstractVector)
    count = 0
    for x in v
        keep(x) && (v[count += 1] = x)
    end
    return resize!(v, count)
end
