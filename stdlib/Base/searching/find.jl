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

function indexin(wanted, a::AbstractArray)
    places = Dict{eltype(a),eltype(keys(a))}()
    for (key, x) in pairs(a)
        get!(places, x, key)
    end
    return Union{Nothing,eltype(keys(a))}[get(places, x, nothing) for x in wanted]
end
