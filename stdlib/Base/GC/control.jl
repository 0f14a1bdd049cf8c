# Running the collector on request.

const IS_ENABLED = Ref(true)

gc(full::Bool=true) = (IS_ENABLED[] && collect_garbage!(); nothing)
safepoint() = nothing

# Allocation still collects while this is off. With no finalizers or weak references, a program cannot tell.
enable(on::Bool) = swapfield!(IS_ENABLED, :x, on)
