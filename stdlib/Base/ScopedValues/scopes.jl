# Values that a call sets for all that runs inside it, new tasks included.

import Base: getindex, isassigned, eltype, show

export ScopedValue, with, @with

mutable struct ScopedValue{T}
    const has_default::Bool
    const default::T
    ScopedValue{T}() where {T} = new{T}(false)
    ScopedValue{T}(default) where {T} = new{T}(true, default)
end

ScopedValue(default::T) where {T} = ScopedValue{T}(default)
eltype(::ScopedValue{T}) where {T} = T

# A task's `scope` is a list of settings, newest first.
mutable struct Scope
    const key::ScopedValue
    const value::Any
    const outer::Union{Nothing,Scope}
end

function get(scoped::ScopedValue{T}) where {T}
    scope = current_task().scope
    while scope !== nothing
        scope.key === scoped && return Some{T}(scope.value::T)
        scope = scope.outer
    end
    return scoped.has_default ? Some{T}(scoped.default) : nothing
end

isassigned(scoped::ScopedValue) = get(scoped) !== nothing
getindex(scoped::ScopedValue) = (found = get(scoped); found === nothing ? throw(KeyError(scoped)) : found.value)

function show(io::IO, scoped::ScopedValue)
    print(io, typeof(scoped), "(")
    isassigned(scoped) ? show_as(io, scoped[], eltype(scoped)) : print(io, "undefined")
    print(io, ")")
end

function with(f, settings::Pair{<:ScopedValue}...)
    task = current_task()
    outer = task.scope
    task.scope = fold_tuple((scope, (key, value)) -> Scope(key, convert(eltype(key), value), scope), outer, settings)
    try
        return f()
    finally
        task.scope = outer
    end
end
