# `dump`: every field of a value, as a tree.

export dump

dump(x; maxdepth::Int=8) = dump(stdout, x; maxdepth)
dump(io::IO, x; maxdepth::Int=8) = (dump_tree(io, x, maxdepth, ""); println(io))

dump_tree(io::IO, x::Union{Symbol,Module}, depth::Int, indent::String) = print(io, typeof(x), " ", x)
dump_tree(io::IO, x::String, depth::Int, indent::String) = print(io, "String ", repr(x))

function dump_tree(io::IO, x, depth::Int, indent::String)
    x isa Function && nfields(x) == 0 && return print(io, x, " (function of type ", typeof(x), ")")
    print(io, typeof(x))
    nfields(x) == 0 && return print(io, " ", repr(x))
    depth > 0 || return
    show_unless_circular(io, x, has_leaf_fields(typeof(x)), " ") do inner
        unrolled(nfields(x)) do i
            print(io, "\n", indent, "  ", fieldnames(typeof(x))[i], ": ")
            isdefined(x, i) ? dump_tree(inner, getfield(x, i), depth - 1, indent * "  ") : print(io, "#undef")
        end
    end
    return
end

function dump_tree(io::IO, a::Array{T}, depth::Int, indent::String) where {T}
    print(io, "Array{", T, "}(", size(a), ")")
    T <: Number && return print(io, " ", repr(a))
    depth > 0 || return
    show_unless_circular(io, a, is_leaf_type(T), " ") do inner
        for i in 1:length(a)
            print(io, "\n", indent, "  ", i, ": ")
            isassigned(a, i) ? dump_tree(inner, a[i], depth - 1, indent * "  ") : print(io, "#undef")
        end
    end
    return
end

function dump_tree(io::IO, T::Type, depth::Int, indent::String)
    T isa DataType || return print(io, T)
    is_abstract, is_primitive = type_property(T, :is_abstract), type_property(T, :is_primitive)
    print(io, is_abstract ? "abstract type " : is_primitive ? "primitive type " : ismutabletype(T) ? "mutable struct " : "struct ")
    print(io, T, T === Any ? "" : " <: " * string(supertype(T)))
    is_abstract || T <: Tuple || depth <= 0 ||
        unrolled(i -> print(io, "\n", indent, "  ", fieldnames(T)[i], "::", fieldtype(T, i)), fieldcount(T))
    return
end
