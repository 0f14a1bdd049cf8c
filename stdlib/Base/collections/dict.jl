# Hash tables with linear probing. Their sizes, and the moments at which they grow, are those of Julia 1.12, so that
# keys with the same hash codes come out in the same order.

export Dict, IdDict, sizehint!, delete!, get!, getkey

# A slot's tag is one of these two, or else a set top bit and the top seven bits of its key's hash.
const VACANT_SLOT = 0x00
const DELETED_SLOT = 0x7f

mutable struct Dict{K,V} <: AbstractDict{K,V}
    tags::Buffer{UInt8}
    keys::Buffer{K}
    vals::Buffer{V}
    count::Int
    deleted::Int
    longest_probe::Int
    first_slot::Int    # no earlier slot is filled
    age::Int           # changes whenever a slot is filled or cleared
    Dict{K,V}() where {K,V} = new{K,V}(new_slots(UInt8, 16), new_slots(K, 16), new_slots(V, 16), 0, 0, 0, 16, 0)
end

mutable struct IdDict{K,V} <: AbstractDict{K,V}
    tags::Buffer{UInt8}
    keys::Buffer{K}
    vals::Buffer{V}
    count::Int
    deleted::Int
    longest_probe::Int
    first_slot::Int
    age::Int
    IdDict{K,V}() where {K,V} = new{K,V}(new_slots(UInt8, 16), new_slots(K, 16), new_slots(V, 16), 0, 0, 0, 16, 0)
end

const HashTable{K,V} = Union{Dict{K,V},IdDict{K,V}}

key_code(::Dict, key) = hash(key)::UInt
key_code(::IdDict, key) = objectid(key)
is_same_key(::Dict, a, b) = isequal(a, b)
is_same_key(::IdDict, a, b) = a === b

# Slots count from 0.
new_slots(::Type{T}, count::Int) where {T} = allocate_buffer(Buffer{T}, count)
slot_at(slots::Buffer, i::Int) = buffer_load(slots, buffer_start(slots), i)
set_slot!(slots::Buffer, i::Int, x) = buffer_store!(slots, buffer_start(slots), i, x)
slot_bytes(slots::Buffer, count::Int) = mul_int(cast(UInt32, count), buffer_stride(slots))
zero_slots!(slots::Buffer, i::Int, count::Int) =
    buffer_fill!(slots, add_int(buffer_start(slots), slot_bytes(slots, i)), 0x00, slot_bytes(slots, count))

function copy_slots(slots::Buffer{T}) where {T}
    copied = new_slots(T, buffer_length(slots))
    buffer_copy!(copied, buffer_start(copied), slots, buffer_start(slots), slot_bytes(slots, buffer_length(slots)))
    return copied
end

slot_count(d::HashTable) = buffer_length(getfield(d, :tags))
slot_tag(code::UInt) = or_int(cast(UInt8, shr_int(code, 57)), 0x80)
is_filled_slot(tags::Buffer{UInt8}, i::Int) = le_int(0x80, buffer_load(tags, buffer_start(tags), i))
table_size(least::Int) = least <= 16 ? 16 : shl_int(1, 64 - clz_int(least - 1))

# The slot that holds `key`, or -1. A third of the slots are always vacant, so the search ends.
@inline function find_slot(d::HashTable, key, code::UInt=key_code(d, key))
    tags, mask = d.tags, slot_count(d) - 1
    i = cast(Int, code) & mask
    while (tag = slot_at(tags, i)) != VACANT_SLOT
        tag == slot_tag(code) && is_same_key(d, key, slot_at(d.keys, i)) && return i
        i = (i + 1) & mask
    end
    return -1
end

# How far the first free slot is from the one that `code` points to.
function probe_length(tags::Buffer{UInt8}, code::UInt)
    distance = 0
    while is_filled_slot(tags, (cast(Int, code) + distance) & (buffer_length(tags) - 1))
        distance += 1
    end
    return distance
end

# Adds a key that is not in the table. The key and the value are already of the table's types.
@noinline function add_entry!(d::HashTable, key, value, code::UInt)
    distance = probe_length(d.tags, code)
    while distance > d.longest_probe && distance >= max(16, shr_int(slot_count(d), 6))
        rehash!(d, slot_count(d) * (d.count > 64000 ? 2 : 4))
        distance = probe_length(d.tags, code)
    end
    i = (cast(Int, code) + distance) & (slot_count(d) - 1)
    d.deleted -= cast(Int, slot_at(d.tags, i) == DELETED_SLOT)
    set_slot!(d.tags, i, slot_tag(code))
    set_slot!(d.keys, i, key)
    set_slot!(d.vals, i, value)
    d.longest_probe = max(d.longest_probe, distance)
    d.first_slot = min(d.first_slot, i)
    d.count += 1
    d.age += 1
    3 * (d.count + d.deleted) > 2 * slot_count(d) && rehash!(d, d.count * (d.count > 64000 ? 2 : 4))
    return
end

@noinline function rehash!(d::HashTable{K,V}, least::Int=slot_count(d)) where {K,V}
    count = table_size(least)
    count <= 1 << 30 || throw(OutOfMemoryError())
    tags, keys, vals = new_slots(UInt8, count), new_slots(K, count), new_slots(V, count)
    longest = 0
    for old in d.first_slot:slot_count(d)-1
        is_filled_slot(d.tags, old) || continue
        key = slot_at(d.keys, old)
        code = key_code(d, key)
        distance = probe_length(tags, code)
        longest = max(longest, distance)
        i = (cast(Int, code) + distance) & (count - 1)
        set_slot!(tags, i, slot_tag(code))
        set_slot!(keys, i, key)
        set_slot!(vals, i, slot_at(d.vals, old))
    end
    d.tags, d.keys, d.vals = tags, keys, vals
    d.deleted, d.longest_probe, d.first_slot = 0, longest, 0
    d.age += 1
    return d
end

function remove_entry!(d::HashTable{K,V}, i::Int) where {K,V}
    tags, mask = d.tags, slot_count(d) - 1
    isbitstype(K) || zero_slots!(d.keys, i, 1)
    isbitstype(V) || zero_slots!(d.vals, i, 1)
    set_slot!(tags, i, DELETED_SLOT)
    d.deleted += 1
    d.count -= 1
    d.age += 1
    # No search needs to pass the deleted slots just before a vacant one.
    while slot_at(tags, i) == DELETED_SLOT && slot_at(tags, (i + 1) & mask) == VACANT_SLOT
        set_slot!(tags, i, VACANT_SLOT)
        d.deleted -= 1
        i = (i - 1) & mask
    end
    return d
end

@cold throw_key_error(@nospecialize(key)) = throw(KeyError(key))
@cold throw_invalid_key(key, K) = throw_invalid(string(repr(key), " is not a valid key for type ", K))

@inline function stored_key(::Dict{K}, key) where {K}
    key isa K && return key
    converted = convert(K, key)::K
    isequal(converted, key) || throw_invalid_key(key, K)
    return converted
end
stored_key(::IdDict{K}, key) where {K} = key isa K ? key : throw(TypeError(:IdDict, "dict key", K, key))

length(d::HashTable) = getfield(d, :count)
haskey(d::HashTable, key) = find_slot(d, key) >= 0
getindex(d::HashTable, key) = (i = find_slot(d, key)) < 0 ? throw_key_error(key) : slot_at(d.vals, i)
get(d::HashTable, key, default) = (i = find_slot(d, key)) < 0 ? default : slot_at(d.vals, i)
get(default::Callable, d::HashTable, key) = (i = find_slot(d, key)) < 0 ? default() : slot_at(d.vals, i)
getkey(d::HashTable, key, default) = (i = find_slot(d, key)) < 0 ? default : slot_at(d.keys, i)
delete!(d::HashTable, key) = (i = find_slot(d, key)) < 0 ? d : remove_entry!(d, i)
pop!(d::HashTable, key) = (i = find_slot(d, key)) < 0 ? throw_key_error(key) : take_value!(d, i)
pop!(d::HashTable, key, default) = (i = find_slot(d, key)) < 0 ? default : take_value!(d, i)

function take_value!(d::HashTable, i::Int)
    value = slot_at(d.vals, i)
    remove_entry!(d, i)
    return value
end

function pop!(d::HashTable)
    isempty(d) && throw_invalid("dict must be non-empty")
    entry, next = iterate(d)::Tuple
    d.first_slot = next - 1
    remove_entry!(d, next - 1)
    return entry
end

function setindex!(d::HashTable{K,V}, x, given) where {K,V}
    key, value = stored_key(d, given), convert_to(V, x)
    code = key_code(d, key)
    i = find_slot(d, key, code)
    if i < 0
        add_entry!(d, key, value, code)
    else
        set_slot!(d.keys, i, key)
        set_slot!(d.vals, i, value)
    end
    return d
end

function get!(default::Callable, d::HashTable{K,V}, given) where {K,V}
    key = stored_key(d, given)
    code = key_code(d, key)
    i = find_slot(d, key, code)
    i < 0 || return slot_at(d.vals, i)
    age = d.age
    value = convert_to(V, default())
    # `default` may have added the key itself, as a memoized function does.
    d.age == age ? add_entry!(d, key, value, code) : setindex!(d, value, key)
    return value
end

# The first filled slot from `i` on, or -1.
@inline function next_filled_slot(d::HashTable, i::Int)
    while i < slot_count(d)
        is_filled_slot(d.tags, i) && return i
        i += 1
    end
    return -1
end

@inline function iterate(d::HashTable{K,V}, from::Int=d.first_slot) where {K,V}
    i = next_filled_slot(d, from)
    return i < 0 ? nothing : (Pair{K,V}(slot_at(d.keys, i), slot_at(d.vals, i)), i + 1)
end

@inline function iterate(view::DictView{<:HashTable}, from::Int=view.dict.first_slot)
    i = next_filled_slot(view.dict, from)
    return i < 0 ? nothing : (slot_at(view isa KeySet ? view.dict.keys : view.dict.vals, i), i + 1)
end

function empty!(d::HashTable)
    foreach(slots -> zero_slots!(slots, 0, slot_count(d)), (d.tags, d.keys, d.vals))
    d.count, d.deleted, d.longest_probe, d.first_slot = 0, 0, 0, slot_count(d)
    d.age += 1
    return d
end

function copy(d::HashTable)
    copied = typeof(d)()
    copied.tags, copied.keys, copied.vals = copy_slots(d.tags), copy_slots(d.keys), copy_slots(d.vals)
    copied.count, copied.deleted = d.count, d.deleted
    copied.longest_probe, copied.first_slot = d.longest_probe, d.first_slot
    return copied
end

# How many values a type has, as far as that can limit a table's size.
max_values(::Type{T}) where {T} = T === Bool ? 2 : T <: Union{Int8,UInt8} ? 256 : T <: Union{Int16,UInt16} ? 65536 : 1 << 40

function sizehint!(d::HashTable{K}, n::Integer; shrink::Bool=true) where {K}
    count = table_size((3 * min(max(Int(n), d.count), max_values(K)) + 1) >> 1)
    return count > slot_count(d) || (shrink && count < slot_count(d)) ? rehash!(d, count) : d
end

function filter!(keep, d::HashTable{K,V}) where {K,V}
    for i in d.first_slot:slot_count(d)-1
        is_filled_slot(d.tags, i) && !keep(Pair{K,V}(slot_at(d.keys, i), slot_at(d.vals, i))) && remove_entry!(d, i)
    end
    return d
end

Dict() = Dict{Any,Any}()
IdDict() = IdDict{Any,Any}()
Dict{K,V}(entries) where {K,V} = entries isa Dict{K,V} ? copy(entries) : add_entries!(Dict{K,V}(), entries)
IdDict{K,V}(entries) where {K,V} = add_entries!(IdDict{K,V}(), entries)
Dict{K,V}(entry::Pair, others::Pair...) where {K,V} = add_pairs!(Dict{K,V}(), (entry, others...))
IdDict{K,V}(entry::Pair, others::Pair...) where {K,V} = add_pairs!(IdDict{K,V}(), (entry, others...))
Dict(entries) = entries isa Dict ? copy(entries) : collect_entries(Dict, entries)
IdDict(entries) = collect_entries(IdDict, entries)
Dict(entry::Pair, others::Pair...) = collect_pairs(Dict, (entry, others...))
IdDict(entry::Pair, others::Pair...) = collect_pairs(IdDict, (entry, others...))

empty(::IdDict, ::Type{K}, ::Type{V}) where {K,V} = IdDict{K,V}()

function add_pairs!(d::HashTable, entries::Tuple)
    nfields(entries) > 10 && sizehint!(d, nfields(entries))
    foreach(entry -> setindex!(d, entry.second, entry.first), entries)
    return d
end

function collect_pairs(::Type{D}, entries::Tuple) where {D}
    K = fold_tuple((T, entry) -> promote_typejoin(T, fieldtype(typeof(entry), 1)), Bottom, entries)
    V = fold_tuple((T, entry) -> promote_typejoin(T, fieldtype(typeof(entry), 2)), Bottom, entries)
    return add_pairs!(D{K,regional(V, entries)}(), entries)
end

function add_entries!(d::AbstractDict, entries)
    for (key, value) in entries
        d[key] = value
    end
    return d
end

is_entry_type(E) = E isa DataType && E <: Union{Pair,Tuple{Any,Any}}

# The key and value types are those that the entries declare, or else the narrowest that hold what comes.
function collect_entries(::Type{D}, entries) where {D}
    E = IteratorEltype(entries) isa HasEltype ? eltype(entries) : result_type(() -> any_element(entries))
    is_settled = IteratorEltype(entries) isa HasEltype || isconcretetype(E)
    is_settled && is_entry_type(E) && return add_entries!(D{fieldtype(E, 1),fieldtype(E, 2)}(), entries)
    found = gather_values(Generator(key_and_value, entries))
    isempty(found) && return D{Any,Any}()
    return table_holding(D{common_type(entry_key, found),common_type(entry_value, found)}(), found)
end

function key_and_value(entry)
    if entry isa Union{Number,AbstractChar,Symbol,Nothing}
        throw_invalid("AbstractDict(kv): kv needs to be an iterator of 2-tuples or pairs")
    end
    key, value = entry
    return (key, value)
end
entry_key(entry) = getfield(entry, 1)
entry_value(entry) = getfield(entry, 2)

function table_holding(d::AbstractDict{K,V}, entries::Tuple) where {K,V}
    for (key, value) in entries
        key isa K && value isa V && (d[key] = value)
    end
    return d
end
