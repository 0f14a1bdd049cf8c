# Describing values to the host, which builds them on a stack: first the parts, and then what holds them.

const Container = Union{Array,Dict,Set}

function deliver(is_direct::Bool, result)
    is_direct && return result
    result isa Array{<:Numeric} && host(:give_if_argument, Bool, identity_of(result)) || give(result)
    return nothing
end

as_count(n::Int) = cast(Int32, n)

give(x::Union{Float64,Float32,Float16,SmallInteger,Irrational}) = host(:give_number, Nothing, Float64(x))
give(x::UInt64) = host(:give_uint64, Nothing, x)
give(x::Union{Int64,WideInteger}) =
    x isa Int64 && !may_be_wide(x) ? host(:give_int64, Nothing, x) : host(:give_digits, Nothing, string(as_big(x); base=16))
give(x::Bool) = host(:give_boolean, Nothing, x)
give(::Nothing) = host(:give_nothing, Nothing)
give(::Missing) = host(:give_missing, Nothing)
give(x::Union{AbstractString,Symbol}) = host(:give_string, Nothing, String(x))
give(x::Union{AbstractChar,Enum}) = give(string(x))
give(f::JSFunction) = host(:give_function, Nothing, address_of(f))

function give(x::Union{AbstractArray,AbstractDict,AbstractSet})
    is_user_defined(x) && return give_object(x)
    x isa Container && host(:give_if_lent, Bool, identity_of(x)) || give_contents(x)
    return nothing
end

function give(t::Tuple)
    foreach(give, t)
    host(:give_list, Nothing, as_count(length(t)))
end

give(x) = give_object(x)

function give_object(x)
    label = crossing_label(x)
    label === nothing && return give_handle(x)
    unrolled(i -> give(getfield(x, i)), nfields(x))
    host(:give_record, Nothing, label)
end

function give_handle(x)
    has_address = !(x isa Union{Type,Module}) && ismutable(x)
    slot = host(:give_handle, Int32, type_name_of(x), has_address ? address_of(x) : 0x00000000)
    slot == 0 || keep!(cast(Int, slot), x)
    return nothing
end

function words_of(a::Array)
    words = Vector{UInt64}(undef, length(a))
    for offset in 0:length(a)-1
        set_element_at!(words, offset, cast(UInt64, as_word(element_at(a, offset))))
    end
    return words
end

function give_contents(a::AbstractArray{T,N}) where {T,N}
    if T <: Numeric && isconcretetype(T)
        dense = a isa Array ? a : Array{T,N}(a)
        start = has_wide_elements(dense) ? words_of(dense).start : dense.start
        host(:give_numbers, Nothing, crossing_name(T), start, as_count(length(dense)))
    else
        host(:give_list, Nothing, give_each(a))
    end
    N == 1 && return nothing
    foreach(n -> give(Float64(n)), size(a))
    host(:give_shaped, Nothing, as_count(N))
end

give_contents(set::AbstractSet) = host(:give_set, Nothing, give_each(set))

function give_contents(dict::AbstractDict)
    count = 0
    for (key, value) in dict
        give(key)
        give(value)
        count += 1
    end
    host(:give_map, Nothing, as_count(count))
end

function give_each(values)
    count = 0
    for value in values
        give(value)
        count += 1
    end
    return as_count(count)
end
