# Builds and walks many binary trees while one large tree stays alive.
include("report.jl")

struct Tree
    left::Union{Tree,Nothing}
    right::Union{Tree,Nothing}
end

build(depth) = depth == 0 ? Tree(nothing, nothing) : Tree(build(depth - 1), build(depth - 1))
nodes(tree) = tree.left === nothing ? 1 : 1 + nodes(tree.left) + nodes(tree.right)

function churn(deepest)
    lasting = build(deepest)
    total = 0
    for depth in 4:4:deepest, _ in 1:1<<(deepest-depth+4)
        total += nodes(build(depth))
    end
    return total + nodes(lasting)
end

report(() -> churn(17))
