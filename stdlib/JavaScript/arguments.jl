# Building values from the items that the host has queued. The host has already checked that they fit their types.

const SmallInteger = Union{Int8,Int16,Int32,UInt8,UInt16,UInt32}
const WideInteger = Union{Int128,UInt128,BigInt}

# The element types that have a typed array.
const Numeric = Union{Float64,Float32,Int64,UInt64,SmallInteger}

# An exported function is an instance of this. Each of `slots` is a Wasm parameter, or else the type of an argument.
call_export(is_direct::Bool, f, slots::Tuple) = deliver(is_direct, f(map_fields(argument, slots)...))
read_export(is_direct::Bool, m::Module, name::Symbol) = deliver(is_direct, getglobal(m, name))

argument(x) = x
argument(::Type{T}) where {T} = take(T)

take_count() = cast(Int, host(:take_i32, Int32))

function take(::Type{T}) where {T}
    form = crossing_form(T)
    form === :union && return take_member(crossing_members(T), take_count())
    form === :tuple && return map_fields(take, fieldtypes(T))
    form === :namedTuple && return T(map_fields(take, fieldtypes(T)))
    form === :struct && return construct(T, map_fields(take, fieldtypes(T)))
    form === :enum && return instances(T)[take_count()+1]
    form === :function && return take_function(T)
    form === :handle && return kept(take_count())::T
    form === :leaf && return take_leaf(T)
    return take_container(T)
end

function take_member(members::Tuple, index::Int)
    return nfields(members) == 1 || index == 0 ? take(members[1]) : take_member(Base.tail(members), index - 1)
end

# A constructor may guard an invariant, as that of Rational does.
construct(::Type{T}, fields::Tuple) where {T} = applicable(T, fields...) ? T(fields...)::T : new_struct(T, fields...)

take_leaf(::Type{T}) where {T<:Union{Float64,Float32,Float16}} = T(host(:take_f64, Float64))
take_leaf(::Type{T}) where {T<:Union{Int64,UInt64}} = host(:take_i64, T)
take_leaf(::Type{T}) where {T<:Union{Bool,SmallInteger}} = host(:take_i32, T)
take_leaf(::Type{T}) where {T<:WideInteger} = parse(T, take_leaf(String); base=16)
take_leaf(::Type{String}) = host_string(host(:take_text, Int32))
take_leaf(::Type{Symbol}) = Symbol(take_leaf(String))
take_leaf(::Type{Char}) = first(take_leaf(String))
take_leaf(::Type{Nothing}) = nothing
take_leaf(::Type{Missing}) = missing

# The first item is 0 for a plain copy, a slot for a new loan, or the negated slot of a container that is already here.
function take_container(::Type{T}) where {T}
    slot = take_count()
    if slot < 0
        holder = kept(-slot)
        return holder isa Union{Loan{T},Shared{T}} ? holder.container : throw_invalid("an argument contains itself")
    end
    container = take_contents(T)
    slot > 0 && lend!(slot, container)
    return container
end

take_blank(::Type{Array{T,N}}) where {T,N} = Array{T,N}(undef, unrolled(_ -> take_count(), N))

function take_contents(::Type{Array{T,N}}) where {T,N}
    a = take_blank(Array{T,N})
    T <: Numeric && return take_numbers!(a)
    for offset in 0:length(a)-1
        set_element_at!(a, offset, take(T))
    end
    return a
end

# Under `--overflow promote`, the Ints in an array can take more than a word each. The element is not really read.
has_wide_elements(a::Array{T}) where {T} = T === Int && may_be_wide(element_at(a, 0))

function take_numbers!(a::Array)
    if has_wide_elements(a)
        words = take_numbers!(Vector{UInt64}(undef, length(a)))
        foreach(offset -> set_element_at!(a, offset, cast(Int, element_at(words, offset))), 0:length(a)-1)
    else
        host(:take_numbers, Nothing, a.buffer, a.start, bytes_of(a, length(a)))
    end
    return a
end

function take_contents(::Type{Dict{K,V}}) where {K,V}
    dict = Dict{K,V}()
    for _ in 1:take_count()
        key = take(K)
        dict[key] = take(V)
    end
    return dict
end

function take_contents(::Type{Set{T}}) where {T}
    set = Set{T}()
    for _ in 1:take_count()
        push!(set, take(T))
    end
    return set
end
