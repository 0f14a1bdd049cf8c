# A wrapper describes itself as the call that makes it, as in `view(::Matrix{Int64}, :, 2) with eltype Int64`.

function show_wrapping_call(io::IO, opening::String, a::AbstractArray, arguments::Tuple, shows_eltype::Bool)
    print(io, opening)
    showarg(io, parent(a), false)
    foreach(x -> print(io, ", ", x isa Slice ? ":" : x), arguments)
    print(io, ")")
    shows_eltype && print(io, " with eltype ", eltype(a))
    return
end

showarg(io::IO, v::SubArray, toplevel) = show_wrapping_call(io, "view(", v, v.indices, toplevel)
showarg(io::IO, a::ReshapedArray, toplevel) = show_wrapping_call(io, "reshape(", a, a.dims, toplevel)
showarg(io::IO, a::PermutedDimsArray, toplevel) =
    show_wrapping_call(io, "PermutedDimsArray(", a, (dimension_order(a),), toplevel)

function showarg(io::IO, a::ReinterpretArray{T,N,S,A,IsReshaped}, toplevel) where {T,N,S,A,IsReshaped}
    return show_wrapping_call(io, IsReshaped ? "reinterpret(reshape, $T, " : "reinterpret($T, ", a, (), toplevel && IsReshaped)
end

show(io::IO, ::MIME"text/plain", region::CartesianIndices) = show(io, region)
show(io::IO, ::UndefInitializer) = print(io, "UndefInitializer()")
show(io::IO, ::MIME"text/plain", ::UndefInitializer) = print(io, "UndefInitializer(): array initializer with undefined values")
