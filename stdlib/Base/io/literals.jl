# Arrays, dictionaries and sets on one line, as they would be written in a program.

# Whether values of this type show their type well enough by themselves.
function is_evident(T)
    isconcretetype(T) || return false
    T <: Union{Int,Float64,Char,String,Symbol} && return true
    T <: Union{Tuple,NamedTuple,Pair} && return all_true(map(is_evident ∘ parameter_type, type_property(T, :field_types)))
    return T <: Union{Array,AbstractDict} ? is_evident(eltype(T)) : issingletontype(T)
end

# Whether an enclosing container has already named the element type of `x`.
function is_eltype_known(io::IO, x)
    T = typeinfo(io)
    return T !== Any && x isa T && T <: Union{AbstractArray{eltype(x)},AbstractDict,AbstractSet{eltype(x)}} &&
           eltype(T) === eltype(x)
end

needs_prefix(io::IO, x) = !is_eltype_known(io, x) && (!is_evident(eltype(x)) || isempty(x))

# What the elements of `x` may take for granted. Evident ones must go on being evident.
element_typeinfo(io::IO, x) = is_evident(eltype(x)) && !is_eltype_known(io, x) ? Any : eltype(x)

# Only an Array is asked: for other types, the answer would cost a `try` around `getindex`.
function is_unassigned(a::AbstractArray, index::Int)
    return a isa Union{Array,GenericMemory} && !isbitstype(eltype(a)) && !isassigned(a, index)
end

# The element at a position that counts from 1 in column-major order.
nth_element(a::AbstractArray, position::Int) = a[firstindex(a)+position-1]

function show_nth(io::IO, a::AbstractArray, position::Int, T)
    is_unassigned(a, position) ? print(io, "#undef") : show_as(io, nth_element(a, position), T)
    return
end

# With `:limit`, a list of more than `2kept` items loses those in the middle.
is_left_out(io::IO, i::Int, count::Int, kept::Int) = is_elided(io) && kept < i <= count - kept

show(io::IO, v::AbstractVector) = show_vector(io, v)

function show_vector(io::IO, v, opening="[", closing="]")
    needs_prefix(io, v) && print(io, eltype(v))
    print(io, opening)
    show_unless_circular(io, v, is_leaf_type(eltype(v))) do inner
        show_items(inner, v, element_typeinfo(io, v))
    end
    print(io, closing)
end

function show_items(io::IO, v::AbstractVector, T)
    for i in 1:length(v)
        is_left_out(io, i, length(v), 10) && continue
        i > 1 && print(io, is_left_out(io, i - 1, length(v), 10) ? "  …  " : ", ")
        show_nth(io, v, i, T)
    end
end

function show_items(io::IO, items, T)
    is_elided(io) && return show_items(io, collect(items), T)
    print_separated((io, x) -> show_as(io, x, T), io, items)
end

function show(io::IO, a::AbstractArray{T,0}) where {T}
    is_unassigned(a, 1) ? print(io, "Array{", T, ", 0}(undef)") : (print(io, "fill("); show(io, a[]); print(io, ")"))
end

function show(io::IO, a::AbstractArray{T,N}) where {T,N}
    if isempty(a)
        print(io, Array{T,N}, "(undef")
        foreach(n -> print(io, ", ", n), size(a))
        return print(io, ")")
    end
    needs_prefix(io, a) && print(io, T)
    print(io, "[")
    show_unless_circular(io, a, is_leaf_type(T)) do inner
        page = size(a, 1) * size(a, 2)
        for offset in 0:page:length(a)-1
            offset > 0 && (print_repeated(io, ";", highest_step(size(a), offset)); print(io, " "))
            show_rows(inner, a, offset, element_typeinfo(io, a))
        end
    end
    size(a, N) == 1 && print_repeated(io, ";", N)
    print(io, "]")
end

# The highest dimension whose index changes on reaching the element that has `offset` others before it.
function highest_step(dims::Dims, offset::Int)
    d = 1
    while offset % dims[d] == 0
        offset ÷= dims[d]
        d += 1
    end
    return d
end

function show_rows(io::IO, a::AbstractArray, offset::Int, T)
    rows, columns = size(a, 1), size(a, 2)
    for i in 1:rows
        is_left_out(io, i, rows, 2) && continue
        i > 1 && print(io, is_left_out(io, i - 1, rows, 2) ? "; … ; " : "; ")
        for j in 1:columns
            is_left_out(io, j, columns, 2) && continue
            j > 1 && print(io, is_left_out(io, j - 1, columns, 2) ? " … " : " ")
            show_nth(io, a, offset + i + (j - 1) * rows, T)
        end
    end
end

function print_repeated(io::IO, text::String, count::Int)
    for _ in 1:count
        print(io, text)
    end
end

function show(io::IO, d::AbstractDict{K,V}) where {K,V}
    needs_prefix(io, d) ? print(io, typeof(d)) : print(io, type_property(typeof(d), :wrapper))
    print(io, "(")
    show_unless_circular(io, d, is_leaf_type(K) && is_leaf_type(V)) do inner
        count = 0
        for (key, value) in d
            count > 0 && print(io, ", ")
            show(with_typeinfo(inner, Pair{K,V}), Pair{K,V}(key, value))
            count += 1
            is_elided(io) && count >= 10 && return print(io, "…")
        end
    end
    print(io, ")")
end

function show(io::IO, s::Set)
    isempty(s) && return print(io, typeinfo(io) === typeof(s) ? Set : typeof(s), "()")
    print(io, "Set(")
    show_vector(io, s)
    print(io, ")")
end

show(io::IO, items::Union{KeySet,ValueIterator}) = show_vector(io, items)
