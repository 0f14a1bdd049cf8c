# Every kind of index, reduced to the scalar `getindex` and `setindex!` that an array type defines.

export getindex, setindex!, to_indices, CanonicalIndexError, get

struct CanonicalIndexError <: Exception
    func::String
    type
    CanonicalIndexError(func::String, @nospecialize(type)) = new(func, type)
end
showerror(io::IO, e::CanonicalIndexError) = print(io, "CanonicalIndexError: ", e.func, " not defined for ", type_text(e.type))

# What a colon becomes: a whole axis.
struct Slice{R<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::R
end
first(s::Slice) = Int(first(s.indices))
last(s::Slice) = Int(last(s.indices))
length(s::Slice) = Int(length(s.indices))
axes(s::Slice) = (s.indices,)
show(io::IO, s::Slice) = print(io, "Base.Slice(", s.indices, ")")

# A range that is its own axis, so that `r[i] == i`.
struct IdentityUnitRange{R<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::R
end

first(r::IdentityUnitRange) = Int(first(r.indices))
last(r::IdentityUnitRange) = Int(last(r.indices))
axes(r::IdentityUnitRange) = (r,)
getindex(r::IdentityUnitRange, i::Int) = (@boundscheck checkbounds(r, i); i)
getindex(r::IdentityUnitRange, indices::IndexRange) = (@boundscheck checkbounds(r, indices); indices)
show(io::IO, r::IdentityUnitRange) = print(io, "Base.IdentityUnitRange(", r.indices, ")")

@cold throw_invalid_index(i) = throw_invalid(string("invalid index: ", repr(i), " of type ", type_name_of(i)))

to_index(a, i) = to_index(i)
to_index(i) = throw_invalid_index(i)
to_index(i::Integer) = i isa Bool ? throw_invalid_index(i) : Int(i)
to_index(indices::AbstractArray) = indices

function to_indices(a, indices::Tuple)
    indices isa Dims && return indices
    if indices isa Tuple{Vararg{Integer}}
        return map(i -> to_index(a, i), indices)
    elseif nfields(indices) == 1 && indices[1] isa Colon
        return (Slice(linear_axis(a)),)
    elseif nfields(indices) == 1 && indices[1] isa AbstractArray{Bool}
        checkbounds(a, indices[1])
        return (true_positions(indices[1], is_linear(a)),)
    end
    return fold_tuple((done, i) -> (done..., resolve_index(a, indices, total_rank(done), i)...), (), indices)
end

# What the index `i` becomes, when `before` dimensions have been spoken for.
resolve_index(a, indices, before, i) = (to_index(a, i),)
resolve_index(a, indices, before, ::Colon) = (Slice(axes(a, before + 1)),)
resolve_index(a, indices, before, i::CartesianIndex) = i.I
resolve_index(a, indices, before, region::CartesianIndices) = region.indices

function resolve_index(a, indices, before, mask::AbstractArray{Bool})
    same_axes(axes(mask), ntuple(d -> axes(a, before + d), ndims(mask))) || throw_bounds_error(a, indices)
    return (true_positions(mask, false),)
end

function true_positions(mask::AbstractArray{Bool}, as_linear::Bool)
    count = 0
    for flag in mask
        count += flag
    end
    candidates = as_linear || ndims(mask) == 1 ? linear_axis(mask) : CartesianIndices(mask)
    # Every candidate is stored and only a hit moves on, so there is no branch to mispredict.
    positions = Vector{eltype(candidates)}(undef, count + 1)
    found = 0
    @inbounds for i in candidates
        positions[min(found, count)+1] = i
        found += mask[i]
    end
    set_length!(positions, count)
    return positions
end

# The size of what the indices select: a scalar adds no dimension, and an array adds all of its own.
index_size(indices::Tuple) = fold_tuple((dims, i) -> i isa Int ? dims : (dims..., map(Int, size(i))...), (), indices)

# The indices that the array's own method takes.
@inline function canonical_indices(a::AbstractArray, indices::Tuple, func::String)
    expected = IndexStyle(a) isa IndexLinear ? 1 : ndims(a)
    nfields(indices) == expected && throw(CanonicalIndexError(func, typeof(a)))
    if expected == ndims(a) && (nfields(indices) != 1 || ndims(a) == 0)
        return ntuple(d -> d <= nfields(indices) ? indices[d] : firstindex(a, d), expected)
    end
    return expected == 1 ? (linear_position(axes(a), indices),) : cartesian_position(axes(a), indices[1])
end

@propagate_inbounds function getindex(a::AbstractArray, indices...)
    if indices isa Dims
        @boundscheck checkbounds(a, indices...)
        return @inbounds a[canonical_indices(a, indices, "getindex")...]
    end
    resolved = to_indices(a, indices)
    resolved isa Dims && return a[resolved...]
    @boundscheck checkbounds(a, resolved...)
    return gather(a, resolved)
end

@propagate_inbounds function setindex!(a::AbstractArray, x, indices...)
    if indices isa Dims
        @boundscheck checkbounds(a, indices...)
        @inbounds a[canonical_indices(a, indices, "setindex!")...] = x
        return a
    end
    resolved = to_indices(a, indices)
    if resolved isa Dims
        a[resolved...] = x
    else
        @boundscheck checkbounds(a, resolved...)
        check_assigned_shape(x, resolved)
        scatter!(a, unalias(a, x), map(i -> unalias(a, i), resolved))
    end
    return a
end

# An `Int` is a list of itself, and a `CartesianIndex` in a list spreads when it is used.
function gather(a::AbstractArray, lists::Tuple)
    result = similar(a, eltype(a), index_size(lists))
    fold_positions(1, lists) do k, position
        @inbounds result[k] = a[position...]
        k + 1
    end
    return result
end

function gather(a::Array{T}, lists::Tuple{AbstractUnitRange{Int}}) where {T}
    r = lists[1]
    return move_elements!(Vector{T}(undef, length(r)), 0, a, first(r) - 1, length(r))
end

function scatter!(a::AbstractArray, values::AbstractArray, lists::Tuple)
    fold_positions(firstindex(values), lists) do k, position
        @inbounds a[position...] = values[k]
        k + 1
    end
    return
end

check_assigned_shape(x, lists::Tuple) = throw_invalid(
    "indexed assignment with a single value to possibly many locations is not supported; perhaps use broadcasting `.=` instead?")

# Dimensions of length one do not count, and a vector on either side only has to have the right length.
function check_assigned_shape(x::AbstractArray, lists::Tuple)
    dims = map(length, lists)
    length(x) == element_count(dims) || throw_assigned_shape(size(x), dims)
    ndims(x) <= 1 || nfields(dims) == 1 || same_but_for_ones(size(x), dims) || throw_assigned_shape(size(x), dims)
    return
end

function same_but_for_ones(a::Tuple, b::Tuple)
    j = 1
    for n in a
        n == 1 && continue
        while j <= nfields(b) && b[j] == 1
            j += 1
        end
        j <= nfields(b) && b[j] == n || return false
        j += 1
    end
    return true
end

size_text(dims::Tuple) = fold_tuple((text, n) -> string(text, isempty(text) ? "" : "×", n), "", dims)

@cold function throw_assigned_shape(given::Tuple, dims::Tuple)
    nfields(dims) == 1 && throw(DimensionMismatch("tried to assign $(element_count(given)) elements to $(dims[1]) destinations"))
    source = nfields(given) == 1 ? "$(given[1])-element" : size_text(given)
    throw(DimensionMismatch("tried to assign $source array to $(size_text(dims)) destination"))
end

get(a::AbstractArray, i::Union{Integer,CartesianIndex}, default) = checkbounds(Bool, a, i) ? a[i] : default
get(a::AbstractArray, position::Dims, default) = checkbounds(Bool, a, position...) ? a[position...] : default
get(a::AbstractArray, indices::AbstractRange, default) = [get(a, i, default) for i in indices]
get(f::Union{Function,Type}, a::AbstractArray, i::Union{Integer,CartesianIndex}) = checkbounds(Bool, a, i) ? a[i] : f()
get(f::Union{Function,Type}, a::AbstractArray, position::Dims) = checkbounds(Bool, a, position...) ? a[position...] : f()
