# What Julia keeps alive for the host: the objects behind handles, shared arrays, and the copies of a call's arguments.
# The host chooses the slots.

# A Vector{Any} would share its cell with the user's.
struct Slot
    value
end

const SLOTS = Slot[]

kept(slot::Int) = element_at(SLOTS, slot - 1).value

function keep!(slot::Int, @nospecialize(value))
    while length(SLOTS) < slot
        push!(SLOTS, Slot(nothing))
    end
    set_element_at!(SLOTS, slot - 1, Slot(value))
    return nothing
end

# The copy of a container of the caller's, and what it held at first.
struct Loan{T}
    container::T
    snapshot::T
end

identity_of(container::Union{Array,Dict}) = address_of(container)
identity_of(set::Set) = address_of(getfield(set, 1))

function lend!(slot::Int, container)
    keep!(slot, Loan(container, copy(container)))
    host(:note_loan, Nothing, as_count(slot), identity_of(container))
end

function is_unchanged(a::Array, snapshot::Array)
    length(a) == length(snapshot) || return false
    for offset in 0:length(a)-1
        element_at(a, offset) === element_at(snapshot, offset) || return false
    end
    return true
end

function is_unchanged(dict::Dict, snapshot::Dict)
    return length(dict) == length(snapshot) && all(entry -> haskey(snapshot, entry[1]) && snapshot[entry[1]] === entry[2], dict)
end

is_unchanged(set::Set, snapshot::Set) = length(set) == length(snapshot) && all(in(snapshot), set)

function release(slot::Int32)
    cast(Int, slot) <= length(SLOTS) || return nothing
    value = kept(cast(Int, slot))
    keep!(cast(Int, slot), nothing)
    if value isa Loan && !is_unchanged(value.container, value.snapshot)
        give_contents(value.container)
        host(:write_back, Nothing)
    end
    return nothing
end

# The host may have views of `exposed`, so that buffer stays alive even after the array has outgrown it.
mutable struct Shared{A}
    const container::A
    exposed::Buffer
end

function share(A::Type, slot::Int32)
    a = take_blank(A)
    has_wide_elements(a) && throw_invalid("an array of Ints that may outgrow 64 bits cannot be shared")
    keep!(cast(Int, slot), Shared{A}(a, a.buffer))
    return address_of(a)
end

function locate(slot::Int32)
    shared = kept(cast(Int, slot))
    shared isa Shared || return nothing
    a = shared.container
    host(:note_place, Nothing, a.start, as_count(length(a)), shared.exposed !== a.buffer)
    shared.exposed = a.buffer
    return nothing
end
