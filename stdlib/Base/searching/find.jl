# Finding the keys of the elements that pass a test.

export findfirst, findlast, findnext, findprev, findall, indexin

const IntegerIndexed = Union{AbstractVector,Tuple}

function findnext(test::Function, a::Union{AbstractArray,Tuple}, start::Integer)
    for i in Int(start):lastindex(a)
        test(a[i]) && return i
    end
    return nothing
end

function findprev(test::Function, a::Union{AbstractArray,Tuple}, start::Integer)
    for i in Int(start):-1:firstindex(a)
        test(a[i]) && return i
    end
    return nothing
end

key_at(a, i) = i === nothing || a isa IntegerIndexed ? i : keys(a)[i]

# A start that has left the last dimension stands for a search that is over.
function linear_start(a::AbstractArray, start::CartesianIndex)
    outermost = start[ndims(a)]
    return outermost > size(a, ndims(a)) ? length(a) + 1 : outermost < 1 ? 0 : LinearIndices(a)[start]
end

findnext(test::Function, a::AbstractArray, start::CartesianIndex) = key_at(a, findnext(test, a, linear_start(a, start)))
findprev(test::Function, a::AbstractArray, start::CartesianIndex) = key_at(a, findprev(test, a, linear_start(a, start)))
findfirst(test::Function, a::Union{AbstractArray,Tuple}) = key_at(a, findnext(test, a, firstindex(a)))
findlast(test::Function, a::Union{AbstractArray,Tuple}) = key_at(a, findprev(test, a, lastindex(a)))

function findfirst(test::Function, collection)
    for (key, x) in pairs(collection)
        test(x) && return key
    end
    return nothing
end

function findlast(test::Function, collection)
    for key in reverse(collect(keys(collection)))
        test(collection[key]) && return key
    end
    return nothing
end

findall(test::Function, collection) = collect(eltype(keys(collection)), key for (key, x) in pairs(collection) if test(x))

function findall(test::Function, a::Union{AbstractArray,Tuple})
    found = Vector{a isa IntegerIndexed ? Int : eltype(keys(a))}()
    for i in firstindex(a):lastindex(a)
        test(@inbounds a[i]) && push!(found, key_at(a, i))
    end
    return found
end

findnext(collection, start) = findnext(identity, collection, start)
findprev(collection, start) = findprev(identity, collection, start)
findfirst(collection) = findfirst(identity, collection)
findlast(collection) = findlast(identity, collection)
findall(collection) = findall(identity, collection)

# A vector of bytes is searched for as a whole, like a string in a string.
const Bytes = AbstractVector{<:Union{Int8,UInt8}}

function find_bytes(pattern::Bytes, bytes::Bytes, starts)
    for start in starts
        span = start:start+length(pattern)-1
        view(bytes, span) == pattern && return span
    end
    return nothing
end

last_start(pattern::Bytes, stop::Integer) = Int(stop) - length(pattern) + 1

function findnext(pattern::Bytes, bytes::Bytes, start::Integer)
    firstindex(bytes) <= start <= lastindex(bytes) + 1 || throw_bounds_error(bytes, (start,))
    return find_bytes(pattern, bytes, Int(start):last_start(pattern, lastindex(bytes)))
end

function findprev(pattern::Bytes, bytes::Bytes, stop::Integer)
    firstindex(bytes) - 1 <= stop <= lastindex(bytes) + 1 || throw_bounds_error(bytes, (stop,))
    return find_bytes(pattern, bytes, last_start(pattern, min(stop, lastindex(bytes))):-1:firstindex(bytes))
end

findfirst(pattern::Bytes, bytes::Bytes) = findnext(pattern, bytes, firstindex(bytes))
findlast(pattern::Bytes, bytes::Bytes) = findprev(pattern, bytes, lastindex(bytes))

function findall(pattern::Bytes, bytes::Bytes; overlap::Bool=false)
    found, start = UnitRange{Int}[], firstindex(bytes)
    while start <= lastindex(bytes) + 1 && (span = findnext(pattern, bytes, start)) !== nothing
        push!(found, span)
        start = overlap || isempty(span) ? first(span) + 1 : last(span) + 1
    end
    return found
end

function indexin(wanted, a::AbstractArray)
    places = Dict{eltype(a),eltype(keys(a))}()
    for (key, x) in pairs(a)
        get!(places, x, key)
    end
    return Union{Nothing,eltype(keys(a))}[get(places, x, nothing) for x in wanted]
end
