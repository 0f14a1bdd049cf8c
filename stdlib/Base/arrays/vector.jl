# Growing and shrinking vectors. Both ends take amortized constant time.

export push!, pop!, pushfirst!, popfirst!, popat!, append!, prepend!, insert!, deleteat!, keepat!, splice!,
    resize!, sizehint!, empty!

set_length!(v::Vector, n::Int) = setfield!(v, :size, (n,))

# Elements of no size never run out of room.
function elements_in(v::Vector, bytes::UInt32)
    stride = buffer_stride(v.buffer)
    return stride == 0x00000000 ? MOST_ELEMENTS : cast(Int, div_int(bytes, stride))
end

room_before(v::Vector) = elements_in(v, v.start - buffer_start(v.buffer))

# How many elements fit between the vector's start and the end of its buffer.
capacity(v::Vector) = elements_in(v, buffer_start(v.buffer) + bytes_of(v, buffer_length(v.buffer)) - v.start)

# Moves the elements to a new buffer, with room for `before` elements ahead of them and `count` from there on.
@noinline function reallocate!(v::Vector{T}, before::Int, count::Int) where {T}
    buffer = new_buffer(T, before + count)
    start = buffer_start(buffer) + bytes_of(v, before)
    buffer_copy!(buffer, start, v.buffer, v.start, bytes_of(v, length(v)))
    v.buffer = buffer
    v.start = start
    v.room = cast(UInt32, count)
    return
end

# Growth at one end keeps some of the room at the other, or else pushing at each in turn would copy every time.
@noinline function extend_end!(v::Vector, n::Int)
    n <= capacity(v) || reallocate!(v, min(room_before(v), length(v) >> 1), max(n, 2length(v), 4))
    v.room = cast(UInt32, capacity(v))
    return
end

@noinline function extend_start!(v::Vector, count::Int)
    n = length(v)
    after = min(buffer_length(v.buffer) - room_before(v) - n, n >> 1)
    return reallocate!(v, max(count, n, 4), n + after)
end

@inline function grow_end!(v::Vector, count::Int)
    n = length(v) + count
    n <= cast(Int, v.room) || extend_end!(v, n)
    set_length!(v, n)
    return
end

@inline function grow_start!(v::Vector, count::Int)
    count <= room_before(v) || extend_start!(v, count)
    v.start -= bytes_of(v, count)
    set_length!(v, length(v) + count)
    return
end

# Forgets elements that leave the vector, so that what they point to can be collected.
function release!(v::Vector{T}, offset::Int, count::Int) where {T}
    isbitstype(T) || buffer_fill!(v.buffer, address_at(v, offset), 0x00, bytes_of(v, count))
    return
end

@inline function shrink_end!(v::Vector, count::Int)
    release!(v, length(v) - count, count)
    set_length!(v, length(v) - count)
    return
end

@inline function shrink_start!(v::Vector, count::Int)
    release!(v, 0, count)
    v.start += bytes_of(v, count)
    v.room = cast(UInt32, max(cast(Int, v.room) - count, 0))
    set_length!(v, length(v) - count)
    return
end

# A gap opens or closes by moving the shorter side.

function open_gap!(v::Vector, offset::Int, count::Int)
    after = length(v) - offset
    if offset < after
        grow_start!(v, count)
        move_elements!(v, 0, v, count, offset)
    else
        grow_end!(v, count)
        move_elements!(v, offset + count, v, offset, after)
    end
    return v
end

function close_gap!(v::Vector, offset::Int, count::Int)
    after = length(v) - offset - count
    if offset < after
        move_elements!(v, count, v, 0, offset)
        shrink_start!(v, count)
    else
        move_elements!(v, offset, v, offset + count, after)
        shrink_end!(v, count)
    end
    return v
end

function push!(v::Vector{T}, x) where {T}
    value = convert_to(T, x)
    grow_end!(v, 1)
    set_element_at!(v, length(v) - 1, value)
    return v
end

function push!(v::AbstractVector{T}, x) where {T}
    value = convert_to(T, x)
    resize!(v, length(v) + 1)
    v[end] = value
    return v
end

push!(v::AbstractVector) = v
push!(collection, x, y, rest...) = fold_tuple(push!, collection, (x, y, rest...))

function pushfirst!(v::Vector{T}, x) where {T}
    value = convert_to(T, x)
    grow_start!(v, 1)
    set_element_at!(v, 0, value)
    return v
end

pushfirst!(v::AbstractVector) = v
pushfirst!(collection, x, y, rest...) = fold_tuple(pushfirst!, collection, reverse((x, y, rest...)))

function pop!(v::Vector)
    isempty(v) && throw_invalid("array must be non-empty")
    x = element_at(v, length(v) - 1)
    shrink_end!(v, 1)
    return x
end

function popfirst!(v::Vector)
    isempty(v) && throw_invalid("array must be non-empty")
    x = element_at(v, 0)
    shrink_start!(v, 1)
    return x
end

function popat!(v::AbstractVector, i::Integer)
    x = v[i]
    deleteat!(v, i)
    return x
end
popat!(v::AbstractVector, i::Integer, default) = checkbounds(Bool, v, i) ? popat!(v, i) : default

function append!(v::AbstractVector, values)
    if is_block_copy(v, values)
        n, count = length(v), length(values)
        grow_end!(v, count)
        return move_elements!(v, n, values, 0, count)
    end
    for x in (values === v ? copy(v) : values)
        push!(v, x)
    end
    return v
end
append!(v::AbstractVector, collections...) = fold_tuple(append!, v, collections)

function prepend!(v::Vector{T}, values) where {T}
    block = values isa Array{T} && values !== v ? values : append!(T[], values)
    grow_start!(v, length(block))
    return move_elements!(v, 0, block, 0, length(block))
end
prepend!(v::AbstractVector, a, b, rest...) = fold_tuple(prepend!, v, reverse((a, b, rest...)))

function insert!(v::Vector{T}, i::Integer, x) where {T}
    value = convert_to(T, x)
    in_bounds(to_index(i), length(v) + 1) || throw_bounds_error(v, (i,))
    set_element_at!(open_gap!(v, Int(i) - 1, 1), Int(i) - 1, value)
    return v
end

function deleteat!(v::Vector, i::Integer)
    checkbounds(v, to_index(i))
    return close_gap!(v, Int(i) - 1, 1)
end

function deleteat!(v::Vector, indices)
    eltype(indices) === Bool && return keepat!(v, map(!, indices))
    if indices isa AbstractUnitRange
        checkbounds(v, indices)
        return isempty(indices) ? v : close_gap!(v, Int(first(indices)) - 1, Int(length(indices)))
    end
    kept = passed = 0
    for i in unalias(v, indices)
        in_bounds(Int(i), length(v)) || throw_bounds_error(v, (i,))
        i > passed || throw_invalid("indices must be unique and sorted")
        move_elements!(v, kept, v, passed, Int(i) - 1 - passed)
        kept, passed = kept + Int(i) - 1 - passed, Int(i)
    end
    return close_gap!(v, kept, passed - kept)
end

function keepat!(v::AbstractVector, indices)
    eltype(indices) === Bool && return keepat!(v, to_indices(v, (indices,))[1])
    kept = previous = 0
    for i in indices
        kept == 0 || i > previous || throw_invalid("indices must be unique and sorted")
        v[kept += 1] = v[i]
        previous = Int(i)
    end
    return resize!(v, kept)
end

function splice!(v::Vector{T}, indices::Union{Integer,AbstractUnitRange{<:Integer}}, replacement=()) where {T}
    removed = v[indices]
    offset, count = Int(first(indices)) - 1, Int(length(indices))
    isempty(replacement) && count == 0 && return removed
    in_bounds(offset + 1, length(v) + 1) || throw_bounds_error(v, (indices,))
    block = append!(T[], replacement)
    growth = length(block) - count
    growth >= 0 ? open_gap!(v, offset, growth) : close_gap!(v, offset, -growth)
    move_elements!(v, offset, block, 0, length(block))
    return removed
end

function splice!(v::Vector, indices)
    removed = v[indices]
    deleteat!(v, indices)
    return removed
end

function resize!(v::Vector, n::Integer)
    in_bounds(Int(n) + 1, MOST_ELEMENTS) || (n < 0 ? throw_invalid("new length must be ≥ 0") : throw_bad_size(n))
    before = length(v)
    n < before ? shrink_end!(v, before - Int(n)) : grow_end!(v, Int(n) - before)
    eltype(v) isa Union && start_absent!(v, before)
    return v
end

function sizehint!(v::Vector, n::Integer; first::Bool=false, shrink::Bool=true)
    if first
        n - length(v) <= room_before(v) || reallocate!(v, Int(n) - length(v), length(v))
    else
        n <= capacity(v) || reallocate!(v, 0, Int(n))
    end
    return v
end
sizehint!(v::AbstractVector, ::Integer; first::Bool=false, shrink::Bool=true) = v

empty!(v::Vector) = (shrink_end!(v, length(v)); v)
