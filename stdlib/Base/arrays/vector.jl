# Growing and shrinking vectors.

export push!, pop!, append!, resize!, empty!

set_length!(v::Vector, n::Int) = setfield!(v, :size, (n,))

# Whether `count` elements fit between the vector's start and the end of its buffer.
function has_room(v::Vector, count::Int)
    room = buffer_start(v.buffer) + bytes_of(v, buffer_length(v.buffer)) - v.start
    return count * cast(Int, buffer_stride(v.buffer)) <= cast(Int, room)
end

# Moves the elements to a new buffer, with room for `before` elements ahead of them and `capacity` from there on.
@noinline function reallocate!(v::Vector{T}, before::Int, capacity::Int) where {T}
    buffer = new_buffer(T, before + capacity)
    start = buffer_start(buffer) + bytes_of(v, before)
    buffer_copy!(buffer, start, v.buffer, v.start, bytes_of(v, length(v)))
    v.buffer = buffer
    v.start = start
    return
end

@inline function grow_end!(v::Vector, count::Int)
    n = length(v) + count
    has_room(v, n) || reallocate!(v, 0, max(n, 2length(v), 4))
    set_length!(v, n)
    return
end

# Forgets elements that leave the vector, so that what they point to can be collected.
function release!(v::Vector{T}, offset::Int, count::Int) where {T}
    isbitstype(T) || buffer_fill!(v.buffer, address_at(v, offset), 0x00, bytes_of(v, count))
    return
end

function push!(v::Vector{T}, x) where {T}
    value = convert_to(T, x)
    grow_end!(v, 1)
    set_element_at!(v, length(v) - 1, value)
    return v
end
push!(collection, x, y, rest...) = fold_tuple(push!, collection, (x, y, rest...))

function pop!(v::Vector)
    isempty(v) && throw_invalid("array must be non-empty")
    x = element_at(v, length(v) - 1)
    release!(v, length(v) - 1, 1)
    set_length!(v, length(v) - 1)
    return x
end

function append!(v::Vector, values)
    for x in (values === v ? copy(v) : values)
        push!(v, x)
    end
    return v
end

function resize!(v::Vector, n::Integer)
    in_bounds(Int(n) + 1, MOST_ELEMENTS) || (n < 0 ? throw_invalid("new length must be ≥ 0") : throw_bad_size(n))
    n < length(v) && release!(v, Int(n), length(v) - Int(n))
    grow_end!(v, Int(n) - length(v))
    return v
end

empty!(v::Vector) = resize!(v, 0)
