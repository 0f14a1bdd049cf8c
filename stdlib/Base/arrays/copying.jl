# Copying and filling, and the care that they need when two arrays share memory.

export copy, copy!, copyto!, unsafe_copyto!, fill!

# What tells apart the pieces of memory that an array uses.
dataids(a::AbstractArray) = typeof(parent(a)) === typeof(a) ? () : dataids(parent(a))
dataids(a::Array) = (buffer_start(a.buffer),)

mightalias(a, b) = false
mightalias(a::AbstractArray, b::AbstractArray) = shares_data(a, b)
shares_data(a, b) = fold_tuple((found, x) -> fold_tuple((hit, y) -> hit | (x == y), found, dataids(b)), false, dataids(a))

# `source`, or a copy of it if writing to `destination` could change it.
unalias(destination, source) = mightalias(destination, source) ? unaliascopy(source) : source
unaliascopy(a::AbstractArray) = copy(a)

copy(a::AbstractArray) = copymutable(a)
copymutable(a::AbstractArray) = copy_unaliased!(similar(a), a)
copymutable(itr) = collect(itr)

function copy!(destination::AbstractArray, source::AbstractArray)
    if destination isa AbstractVector && source isa AbstractVector
        length(destination) == length(source) || resize!(destination, length(source))
    else
        same_axes(axes(destination), axes(source)) || throw_invalid("arrays must have the same axes for `copy!` (consider using `copyto!`)")
    end
    return copyto!(destination, source)
end

function copyto!(destination::AbstractArray, source)
    i = firstindex(destination)
    for x in source
        i <= lastindex(destination) || throw_invalid("destination has fewer elements than required")
        @inbounds destination[i] = x
        i += 1
    end
    return destination
end

function copyto!(destination::AbstractArray, source::AbstractArray)
    length(source) <= length(destination) || throw_bounds_error(destination, (1:length(source),))
    return copy_unaliased!(destination, is_block_copy(destination, source) ? source : unalias(destination, source))
end

# Whether the elements can be moved as bytes, which is right even where the two arrays overlap.
is_block_copy(a, b) = a isa Array && b isa Array && eltype(a) === eltype(b)

function copy_unaliased!(destination::AbstractArray, source::AbstractArray)
    if is_linear(destination) && is_linear(source)
        copy_stretch!(destination, firstindex(destination), source, firstindex(source), Int(length(source)))
    elseif is_linear(destination)
        fold_positions((k, i) -> (@inbounds destination[k] = source[i...]; k + 1), firstindex(destination), axes(source))
    elseif same_axes(axes(destination), axes(source))
        foreach_position(i -> (@inbounds destination[i...] = source[i...]), axes(destination))
    else
        copy_stretch!(destination, firstindex(destination), source, firstindex(source), Int(length(source)))
    end
    return destination
end

function copy_stretch!(destination::AbstractArray, to::Int, source::AbstractArray, from::Int, count::Int)
    is_block_copy(destination, source) && return move_elements!(destination, to - 1, source, from - 1, count)
    for k in 0:count-1
        @inbounds destination[to+k] = source[from+k]
    end
    return destination
end

unsafe_copyto!(destination::Array, to, source::Array, from, count) = copy_stretch!(destination, Int(to), source, Int(from), Int(count))

function copyto!(destination::AbstractArray, to::Integer, source::AbstractArray, from::Integer, count::Integer)
    count == 0 && return destination
    count > 0 || throw_invalid("Number of elements to copy must be non-negative.")
    checkbounds(destination, to:to+count-1)
    checkbounds(source, from:from+count-1)
    safe = is_block_copy(destination, source) ? source : unalias(destination, source)
    return copy_stretch!(destination, Int(to), safe, Int(from), Int(count))
end

copyto!(destination::AbstractArray, to::Integer, source::AbstractArray) =
    copyto!(destination, to, source, firstindex(source), length(source))

function copyto!(destination::AbstractArray, to::Integer, source::AbstractArray, from::Integer)
    checkbounds(source, from)
    return copyto!(destination, to, source, from, lastindex(source) - from + 1)
end

function copyto!(destination::AbstractArray, to::Integer, source, from::Integer=1, count::Union{Integer,Nothing}=nothing)
    from >= 1 || throw_invalid("source start offset is < 1")
    count === nothing || count >= 0 || throw_invalid("Number of elements to copy must be non-negative.")
    count == 0 && return destination
    copied = 1 - Int(from)
    for x in source
        copied >= 0 && (destination[to+copied] = x)
        (copied += 1) == count && return destination
    end
    count === nothing && copied >= 0 || throw_invalid("source has fewer elements than required")
    return destination
end

function copyto!(destination::AbstractArray, to::CartesianIndices, source::AbstractArray, from::CartesianIndices)
    size(to) == size(from) ||
        throw_invalid("source and destination must have same size (got $(size(from)) and $(size(to)))")
    copyto!(view(destination, to), view(source, from))
    return destination
end

function fill!(a::AbstractArray{T}, x) where {T}
    value = convert_to(T, x)
    if a isa Array && T <: Union{Bool,Int8,UInt8} && isconcretetype(T)
        buffer_fill!(a.buffer, a.start, cast(UInt8, value), cast(UInt32, length(a)))
    elseif a isa Array
        for offset in 0:length(a)-1
            set_element_at!(a, offset, value)
        end
    elseif is_linear(a)
        for i in firstindex(a):lastindex(a)
            @inbounds a[i] = value
        end
    else
        foreach_position(i -> (@inbounds a[i...] = value), axes(a))
    end
    return a
end
