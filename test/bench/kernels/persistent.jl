# A persistent search tree, in which each insertion copies a path.
include("report.jl")

struct Node
    key::Int
    left::Union{Node,Nothing}
    right::Union{Node,Nothing}
end

insert(::Nothing, key) = Node(key, nothing, nothing)
function insert(node::Node, key)
    key < node.key && return Node(node.key, insert(node.left, key), node.right)
    key > node.key && return Node(node.key, node.left, insert(node.right, key))
    return node
end

depths(::Nothing, depth) = 0
depths(node::Node, depth) = depth + depths(node.left, depth + 1) + depths(node.right, depth + 1)

function grow(n, rounds)
    seed, total = 1, 0
    for _ in 1:rounds
        tree = nothing
        for _ in 1:n
            seed = next_seed(seed)
            tree = insert(tree, seed)
        end
        total += depths(tree, 1)
    end
    return total
end

report(() -> grow(20_000, 50))
