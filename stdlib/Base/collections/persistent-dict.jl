# A dictionary that is never changed. A new entry copies one path of a hash trie and shares the rest.

const TRIE_BITS = 4
const LARGEST_TRIE_LEAF = 8

# A leaf has entries and no children. Any other node has a child for each value of the next bits of the hash.
struct TrieNode{K,V}
    entries::Vector{Pair{K,V}}
    children::Vector{TrieNode{K,V}}
end

trie_leaf(entries::Vector{Pair{K,V}}) where {K,V} = TrieNode{K,V}(entries, TrieNode{K,V}[])
trie_branch(key, depth::Int) = Int(objectid(key) >> (TRIE_BITS * depth) & (1 << TRIE_BITS - 1)) + 1

# The node with the entries of the leaf for `key` replaced by `change` of them.
function changed_trie(change, node::TrieNode{K,V}, key, depth::Int) where {K,V}
    if !isempty(node.children)
        children, branch = copy(node.children), trie_branch(key, depth)
        children[branch] = changed_trie(change, children[branch], key, depth + 1)
        return TrieNode{K,V}(node.entries, children)
    end
    entries = change(filter(entry -> entry.first !== key, node.entries))
    (length(entries) <= LARGEST_TRIE_LEAF || TRIE_BITS * depth >= 64) && return trie_leaf(entries)
    leaves = [trie_leaf(filter(entry -> trie_branch(entry.first, depth) == branch, entries)) for branch in 1:1<<TRIE_BITS]
    return TrieNode{K,V}(Pair{K,V}[], leaves)
end

# Keys are compared by identity, as in Julia.
struct PersistentDict{K,V} <: AbstractDict{K,V}
    root::TrieNode{K,V}
    count::Int
    global persistent_dict(root::TrieNode{K,V}, count::Int) where {K,V} = new{K,V}(root, count)
end

PersistentDict{K,V}(entries::Pair...) where {K,V} = PersistentDict(persistent_dict(trie_leaf(Pair{K,V}[]), 0), entries...)
PersistentDict(entry::Pair{K,V}, others::Pair...) where {K,V} = PersistentDict{K,V}(entry, others...)
PersistentDict(d::PersistentDict, entries::Pair...) = fold_tuple((done, (key, value)) -> PersistentDict(done, key, value), d, entries)

function PersistentDict(d::PersistentDict{K,V}, key::K, value) where {K,V}
    return persistent_dict(changed_trie(entries -> push!(entries, key => value), d.root, key, 0), d.count + !haskey(d, key))
end

delete(d::PersistentDict, key) = haskey(d, key) ? persistent_dict(changed_trie(identity, d.root, key, 0), d.count - 1) : d
length(d::PersistentDict) = d.count
empty(::PersistentDict, ::Type{K}, ::Type{V}) where {K,V} = PersistentDict{K,V}()

function get(d::PersistentDict, key, default)
    node, depth = d.root, 0
    while !isempty(node.children)
        node, depth = node.children[trie_branch(key, depth)], depth + 1
    end
    position = findfirst(entry -> entry.first === key, node.entries)
    return position === nothing ? default : node.entries[position].second
end

# The state is the nodes that are still to come, and the position in the last of them.
function iterate(d::PersistentDict, (pending, i)=([d.root], 1))
    while !isempty(pending)
        node = last(pending)
        i <= length(node.entries) && return (node.entries[i], (pending, i + 1))
        pending, i = vcat(pending[1:end-1], node.children), 1
    end
    return nothing
end
