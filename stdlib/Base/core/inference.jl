# Asking what a call would return, and the hints that Julia's own compiler takes.

# A value of one of the concrete types in T. It may only be used in a question to `result_type`.
function stand_in(::Type{T}) where {T}
    T isa Union && return boundscheck() ? stand_in(T.a) : stand_in(T.b)
    T <: Type && return type_property(T, :parameters)[1]
    return issingletontype(T) ? new_struct(T) : peek_memory(T, nothing, 0x00000000)
end

has_stand_in(T) = all_true(map(is_dispatch_leaf, union_members(T)))

function promote_op(f, types::Type...)
    return all_true(map(has_stand_in, types)) ? result_type(() -> f(map(stand_in, types)...)) : Any
end

infer_return_type(f, types=()) = promote_op(f, type_property(argument_tuple_type(types), :parameters)...)
return_types(f, types=()) = Any[infer_return_type(f, types)]

inferencebarrier(x) = x
compilerbarrier(setting::Symbol, x) = x
donotdelete(values...) = nothing

# Julia prints no deprecation warning unless it is asked to.
depwarn(message, name::Symbol; force::Bool=false) = force ? (@warn message) : nothing
