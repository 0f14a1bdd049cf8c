# Asking about fields, and updating them. With one thread every update is atomic, so memory orders are ignored.

export fieldname, fieldnames, fieldcount, fieldtypes, fieldoffset, hasfield, hasproperty, propertynames, swapfield!,
    modifyfield!, replacefield!, setfieldonce!, swapproperty!, modifyproperty!, replaceproperty!, setpropertyonce!,
    swapglobal!, modifyglobal!, replaceglobal!, setglobalonce!

function has_definite_fields(T::Type)
    has_many_layouts(T) && return false
    T <: Tuple && return all_true(map(P -> P isa Union{Type,TypeVar}, type_property(T, :parameters)))
    return !(T <: NamedTuple) || type_property(T, :parameters)[1] isa Tuple
end

function fieldnames(T::Type)
    has_definite_fields(T) || throw_invalid("type does not have a definite number of fields")
    return T <: NamedTuple ? type_property(T, :parameters)[1] : type_property(T, :field_names)
end

fieldcount(T::Type) = nfields(fieldnames(T))
fieldtypes(T::Type) = unrolled(i -> fieldtype(T, i), fieldcount(T))
fieldoffset(T::DataType, i::Integer) = type_property(T, :field_offsets)[i]
hasfield(T::Type, name::Symbol) = has_definite_fields(T) && is_listed(name, fieldnames(T))
isconst(T::Type, i::Int) = !ismutabletype(T) || type_property(T, :const_fields)[i]
isconst(T::Type, name::Symbol) = hasfield(T, name) && isconst(T, fieldindex(T, name))

# Unlike `in`, this gives a constant for constant names.
is_listed(name::Symbol, names::Tuple) = fold_tuple((found, one) -> found | (one === name), false, names)
is_listed(name::Symbol, names) = name in names

function fieldindex(T::Type, name::Symbol, must_exist::Bool=true)
    index = fold_fields(+, 0, unrolled(i -> fieldnames(T)[i] === name ? i : 0, fieldcount(T)))
    return index == 0 && must_exist ? throw(FieldError(T, name)) : index
end

function fieldname(T::Type, i::Integer)
    count = fieldcount(T)
    i < 1 && throw_invalid("Field numbers must be positive integers. $i is invalid.")
    i > count && throw_invalid("Cannot access field $i since type $T only has $count field$(count == 1 ? "" : "s").")
    return fieldnames(T)[i]
end

propertynames(x) = fieldnames(typeof(x))
propertynames(x, private::Bool) = propertynames(x)
hasproperty(x, name::Symbol) = is_listed(name, propertynames(x))

getproperty(x, name::Symbol, order::Symbol) = getfield(x, name)
setproperty!(x, name::Symbol, value, order::Symbol) = assign_field!(x, name, value)

swapfield!(x, name, value, order::Symbol=:not_atomic) = modifyfield!(x, name, (_, new) -> new, value).first

function modifyfield!(x, name, op, value, order::Symbol=:not_atomic)
    old = getfield(x, name)
    T = fieldtype(typeof(x), name)
    return Pair{T,T}(old, setfield!(x, name, op(old, value)))
end

function replacefield!(x, name, expected, desired, orders::Symbol...)
    old = getfield(x, name)
    success = old === expected
    success && setfield!(x, name, desired)
    return (; old, success)
end

setfieldonce!(x, name, value, orders::Symbol...) = !isdefined(x, name) && (setfield!(x, name, value); true)

for_field(x, name::Symbol, value) = convert(fieldtype(typeof(x), name), value)

swapproperty!(x, name::Symbol, value, order::Symbol=:not_atomic) = swapfield!(x, name, for_field(x, name, value))
modifyproperty!(x, name::Symbol, op, value, order::Symbol=:not_atomic) = modifyfield!(x, name, op, value)
setpropertyonce!(x, name::Symbol, value, orders::Symbol...) = setfieldonce!(x, name, for_field(x, name, value))
replaceproperty!(x, name::Symbol, expected, desired, orders::Symbol...) =
    replacefield!(x, name, expected, for_field(x, name, desired))

swapglobal!(m::Module, name::Symbol, value, order::Symbol=:monotonic) = modifyglobal!(m, name, (_, new) -> new, value).first
setglobalonce!(m::Module, name::Symbol, value, orders::Symbol...) = setfieldonce!(m, name, value)
replaceglobal!(m::Module, name::Symbol, expected, desired, orders::Symbol...) = replacefield!(m, name, expected, desired)

function modifyglobal!(m::Module, name::Symbol, op, value, order::Symbol=:monotonic)
    old = getglobal(m, name)
    return old => setglobal!(m, name, op(old, value))
end
