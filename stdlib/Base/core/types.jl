# Asking about types.

export supertype, nameof, isconcretetype, isabstracttype, isprimitivetype, isstructtype, isbitstype, isbits, ismutable,
    isimmutable, ismutabletype, isdispatchtuple, typejoin, typeintersect, sizeof

supertype(T::Union{DataType,UnionAll}) = type_property(T, :supertype)
nameof(T::Union{DataType,UnionAll}) = type_property(T, :name)
nameof(f::Function) = type_property(typeof(f), :name)

isconcretetype(T) = T isa Type && type_property(T, :is_concrete)
isabstracttype(T) = T isa Type && type_property(T, :is_abstract)
isprimitivetype(T) = T isa Type && type_property(T, :is_primitive)
ismutabletype(T) = T isa Type && type_property(T, :is_mutable)
isstructtype(T) = T isa Type && !has_many_layouts(T) && !isprimitivetype(T)
isbitstype(T) = T isa Type && type_property(T, :is_plain)
isbits(x) = isbitstype(typeof(x))
ismutable(x) = type_property(typeof(x), :is_mutable)
isimmutable(x) = !ismutable(x)
issingletontype(T) = T isa DataType && isbitstype(T) && type_property(T, :size) == 0
isdispatchtuple(T) = T isa DataType && T <: Tuple && all_true(map(is_dispatch_leaf, type_property(T, :parameters)))
is_dispatch_leaf(T) = T isa DataType && (isconcretetype(T) || T <: Type)

iskindtype(T) = T === DataType || T === UnionAll || T === Union || T === typeof(Union{})
isbitsunion(T) = T isa Union && allocatedinline(T)
has_many_layouts(T::Type) = isabstracttype(T) || nfields(union_members(T)) != 1

function sizeof(T::Type)
    isconcretetype(T) && !(T <: Union{String,Symbol}) && return type_property(T, :size)
    T isa DataType || error("Argument is an incomplete ", nameof(T), " type and does not have a definite size.")
    error(isabstracttype(T) ? "Abstract type " : "Type ", nameof(T), " does not have a definite size.")
end
sizeof(x) = sizeof(typeof(x))

typejoin() = Bottom
typejoin(T) = T
typejoin(T, S, rest...) = typejoin(join_types(T, S), rest...)
typeintersect(T, S) = intersect_types(T, S)

union_members(T) = type_property(T, :members)
without_member(T, Left) = Union{map_fields(M -> M <: Left ? Bottom : M, union_members(T))...}
uniontypes(T) = Any[union_members(T)...]
typesplit(T, Left) = without_member(T, Left)
tuple_type_tail(T::Type{<:Tuple}) = Tuple{tail(type_property(T, :parameters))...}
nonnothingtype(T) = without_member(T, Nothing)
unwrap_unionall(T) = T isa UnionAll ? unwrap_unionall(T.body) : T

# The types that say that there is no value.
const Absent = Union{Nothing,Missing}

# The element type for values of both types. The absent ones stay apart, as in Union{Nothing, Int}.
promote_typejoin(T, S) = join_element_types(T, S)

# What all the types of one declaration share. `W` is the type with none of its parameters given.
struct TypeName{W} end

typename(T::Union{DataType,UnionAll}) = TypeName{type_property(T, :wrapper)}()
show(io::IO, ::TypeName{W}) where {W} = print(io, "typename(", W, ")")

function getproperty(::TypeName{W}, name::Symbol) where {W}
    name === :name && return nameof(W)
    name === :wrapper && return W
    name === :module && return parentmodule(W)
    unsupported("this field of a type's name is not supported by jlwasm")
end

# The list of a type's parameters or field types.
struct SimpleVector{T<:Tuple}
    items::T
end

getindex(v::SimpleVector, i::Int) = getfield(getfield(v, :items), i)
length(v::SimpleVector) = nfields(getfield(v, :items))
firstindex(::SimpleVector) = 1
lastindex(v::SimpleVector) = length(v)
keys(v::SimpleVector) = keys(v.items)
first(v::SimpleVector) = first(v.items)
iterate(v::SimpleVector, i::Int=1) = iterate(v.items, i)
indexed_iterate(v::SimpleVector, i::Int, state=1) = (v[i], i + 1)
splat_values(v::SimpleVector) = v.items
show(io::IO, v::SimpleVector) = (print(io, "svec("); join(io, map(repr, v.items), ", "); print(io, ")"))

# The fields that Julia's own type objects have.
function type_field(T, name)
    if T isa DataType
        name === :name && return typename(T)
        name === :parameters && return SimpleVector(type_property(T, :parameters))
        name === :types && return SimpleVector(type_property(T, :field_types))
        name === :super && return supertype(T)
        name === :instance && return issingletontype(T) ? new_struct(T) : throw_undefined_reference()
    elseif T isa UnionAll
        name === :var && return type_property(T, :parts)[1]
        name === :body && return type_property(T, :parts)[2]
        throw_field_error(T, name)
    elseif T isa Union
        name === :a && return first(union_members(T))
        name === :b && return Union{tail(union_members(T))...}
        throw_field_error(T, name)
    elseif T isa TypeVar
        name === :name && return type_property(T, :name)
        name === :lb && return type_property(T, :parts)[1]
        name === :ub && return type_property(T, :parts)[2]
    end
    unsupported("this field of a type is not supported by jlwasm")
end
