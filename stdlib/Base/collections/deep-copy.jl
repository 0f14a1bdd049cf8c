# Copying a value with everything that it refers to. What the original shares, the copy shares too.

export deepcopy

# A copy is filed under the address of its original. The wrapper keeps copies out of the cell of `Vector{Any}`.
struct FinishedCopy
    object
end

function deepcopy(x)
    isbits(x) && return x
    copied = deepcopy_internal(x, IdDict{UInt32,FinishedCopy}())
    # Using the original here keeps its parts alive, and so their addresses distinct.
    return x === copied ? x : copied
end

is_copied(x, copies::IdDict) = haskey(copies, address_of(x))
copy_of(x, copies::IdDict) = copies[address_of(x)].object::typeof(x)
record_copy!(copies::IdDict, x, copied) = (copies[address_of(x)] = FinishedCopy(copied); copied)

deepcopy_internal(x::Union{String,Symbol,Type,Module}, ::IdDict) = x
deepcopy_internal(x::Union{Tuple,NamedTuple}, copies::IdDict) = map(part -> deepcopy_internal(part, copies), x)

function deepcopy_internal(x, copies::IdDict)
    isbits(x) && return x
    ismutable(x) || return with_constant_fields_copied(x, copies)
    is_copied(x, copies) && return copy_of(x, copies)
    copied = with_constant_fields_copied(x, copies)
    # A cycle through a constant field has come back to `x` and copied it already.
    is_copied(x, copies) && return copy_of(x, copies)
    record_copy!(copies, x, copied)
    unrolled(nfields(x)) do i
        isconst(typeof(x), i) || (isdefined(x, i) && setfield!(copied, i, deepcopy_internal(getfield(x, i), copies)))
    end
    return copied
end

function with_constant_fields_copied(x, copies::IdDict, fields...)
    i = nfields(fields) + 1
    isdefined(x, i) || return new_struct(typeof(x), fields...)
    field = isconst(typeof(x), i) ? deepcopy_internal(getfield(x, i), copies) : getfield(x, i)
    return with_constant_fields_copied(x, copies, fields..., field)
end

function deepcopy_internal(a::Array{T}, copies::IdDict) where {T}
    is_copied(a, copies) && return copy_of(a, copies)
    copied = record_copy!(copies, a, copy(a))
    isbitstype(T) || foreach(i -> isassigned(a, i) && (copied[i] = deepcopy_internal(a[i], copies)), 1:length(a))
    return copied
end

function deepcopy_internal(d::HashTable, copies::IdDict)
    is_copied(d, copies) && return copy_of(d, copies)
    isbitstype(eltype(d)) && return record_copy!(copies, d, copy(d))
    copied = record_copy!(copies, d, empty(d))
    for (key, value) in d
        copied[deepcopy_internal(key, copies)] = deepcopy_internal(value, copies)
    end
    return copied
end
