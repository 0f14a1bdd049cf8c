# Asking about types.

export supertype, nameof, fieldnames, fieldcount, isconcretetype, isabstracttype, isbitstype, ismutable, typejoin, sizeof

supertype(T::Union{DataType,UnionAll}) = type_property(T, :supertype)
nameof(T::Union{DataType,UnionAll}) = type_property(T, :name)
nameof(f::Function) = type_property(typeof(f), :name)
nameof(m::Module) = module_name(m)
fieldnames(T::Union{DataType,UnionAll}) = type_property(T, :field_names)
fieldcount(T::Union{DataType,UnionAll}) = nfields(type_property(T, :field_names))

isconcretetype(T) = T isa Type && type_property(T, :is_concrete)
isabstracttype(T) = T isa Type && type_property(T, :is_abstract)
isbitstype(T::Type) = type_property(T, :is_plain)
ismutable(x) = type_property(typeof(x), :is_mutable)
issingletontype(T) = T isa DataType && isbitstype(T) && sizeof(T) == 0

sizeof(T::Type) = type_property(T, :size)
sizeof(x) = sizeof(typeof(x))

typejoin() = Bottom
typejoin(T) = T
typejoin(T, S, rest...) = typejoin(join_types(T, S), rest...)

union_members(T) = type_property(T, :members)
without_member(T, Left) = Union{map_fields(M -> M === Left ? Bottom : M, union_members(T))...}

# The element type for values of both types. Nothing stays apart, as in Union{Nothing, Int}.
function promote_typejoin(T, S)
    joined = join_types(without_member(T, Nothing), without_member(S, Nothing))
    return Nothing <: Union{T,S} ? Union{Nothing,joined} : joined
end

# The fields that Julia's own type objects have.
function type_field(T, name)
    name === :parameters && return type_property(T, :parameters)
    name === :types && return type_property(T, :field_types)
    name === :super && return supertype(T)
    name === :var && T isa UnionAll && return type_property(T, :parts)[1]
    name === :body && T isa UnionAll && return type_property(T, :parts)[2]
    unsupported("this field of a type is not supported by jlwasm")
end
