# What an AbstractString gets from `ncodeunits`, `codeunit`, `isvalid` and `iterate`.

export StringIndexError, thisind, nextind, prevind, reverseind

struct StringIndexError <: Exception
    string::AbstractString
    index::Int
end

@cold throw_string_index_error(s, i) = throw(StringIndexError(s, i))

function showerror(io::IO, e::StringIndexError)
    s = e.string
    print(io, "StringIndexError: invalid index [", e.index, "]")
    in_bounds(e.index, ncodeunits(s)) || return
    before = thisind(s, e.index)
    after = nextind(s, before)
    print(io, after <= ncodeunits(s) ? ", valid nearby indices " : ", valid nearby index ")
    print_index_and_char(io, s, before)
    after <= ncodeunits(s) && (print(io, ", "); print_index_and_char(io, s, after))
    return
end

print_index_and_char(io::IO, s, i::Int) = (print(io, "[", i, "]=>"); show(io, s[i]))

function summary(io::IO, s::AbstractString)
    isempty(s) ? print(io, "empty ") : print(io, ncodeunits(s), "-codeunit ")
    print(io, type_name_of(s))
end

eltype(::Type{<:AbstractString}) = Char
isempty(s::AbstractString) = ncodeunits(s) == 0
sizeof(s::AbstractString) = ncodeunits(s) * sizeof(codeunit(s))
firstindex(::AbstractString) = 1
lastindex(s::AbstractString) = thisind(s, ncodeunits(s))
iterate(s::AbstractString) = iterate(s, 1)

checkbounds(::Type{Bool}, s::AbstractString, i::Integer) = 1 <= i <= ncodeunits(s)
checkbounds(::Type{Bool}, s::AbstractString, r::AbstractRange{<:Integer}) =
    isempty(r) || checkbounds(Bool, s, first(r)) && checkbounds(Bool, s, last(r))
checkbounds(::Type{Bool}, s::AbstractString, indices::AbstractArray{<:Integer}) =
    all(i -> checkbounds(Bool, s, i), indices)
checkbounds(s::AbstractString, i::Union{Integer,AbstractArray}) =
    checkbounds(Bool, s, i) ? nothing : throw_bounds_error(s, i)

@inline function check_char_index(s::AbstractString, i::Int)
    in_bounds(i, ncodeunits(s)) || throw_bounds_error(s, i)
    isvalid(s, i) || throw_string_index_error(s, i)
    return
end

# Checks that `first:last` is empty, or that both of its ends start a character.
@inline function check_char_range(s::AbstractString, first::Int, last::Int)
    first > last && return
    first >= 1 && last <= ncodeunits(s) || throw_bounds_error(s, first:last)
    isvalid(s, first) || throw_string_index_error(s, first)
    isvalid(s, last) || throw_string_index_error(s, last)
    return
end

getindex(s::AbstractString, i::Integer) = (check_char_index(s, Int(i)); something_iterated(iterate(s, Int(i))))
something_iterated(next) = next === nothing ? throw(BoundsError()) : next[1]
getindex(s::AbstractString, ::Colon) = s
getindex(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
getindex(s::AbstractString, indices::AbstractVector{<:Integer}) = join(s[i] for i in indices)
getindex(::AbstractString, ::AbstractVector{Bool}) = throw_invalid("logical indexing not supported for strings")
get(s::AbstractString, i::Integer, default) = checkbounds(Bool, s, i) ? s[i] : default

function thisind(s::AbstractString, index::Integer)
    i = Int(index)
    (i == 0 || i == ncodeunits(s) + 1) && return i
    in_bounds(i, ncodeunits(s)) || throw_bounds_error(s, i)
    return char_start(s, i)
end

function nextind(s::AbstractString, index::Integer)
    i = Int(index)
    i == 0 && return 1
    in_bounds(i, ncodeunits(s)) || throw_bounds_error(s, i)
    return char_stop(s, i)
end

function prevind(s::AbstractString, index::Integer)
    i = Int(index)
    in_bounds(i, ncodeunits(s) + 1) || throw_bounds_error(s, i)
    return i == 1 ? 0 : char_start(s, i - 1)
end

# The first index of the character that covers the code unit `i`, and the index after that character.

function char_start(s::AbstractString, i::Int)
    while i > 1 && !isvalid(s, i)
        i -= 1
    end
    return i
end

function char_stop(s::AbstractString, i::Int)
    i += 1
    while i <= ncodeunits(s) && !isvalid(s, i)
        i += 1
    end
    return i
end

@cold throw_negative_steps(n) = throw(ArgumentError(string("n cannot be negative: ", n)))
exact_index(s::AbstractString, i::Int) = thisind(s, i) == i ? i : throw_string_index_error(s, i)

# Beyond the ends of the string, each step counts one.
function nextind(s::AbstractString, index::Integer, steps::Integer)
    i, n = Int(index), Int(steps)
    n < 0 && throw_negative_steps(n)
    0 <= i <= ncodeunits(s) || throw_bounds_error(s, i)
    n == 0 && return exact_index(s, i)
    while n > 0 && i <= ncodeunits(s)
        i = i == 0 ? 1 : char_stop(s, i)
        n -= 1
    end
    return i + n
end

function prevind(s::AbstractString, index::Integer, steps::Integer)
    i, n = Int(index), Int(steps)
    n < 0 && throw_negative_steps(n)
    in_bounds(i, ncodeunits(s) + 1) || throw_bounds_error(s, i)
    n == 0 && return exact_index(s, i)
    while n > 0 && i > 1
        i = char_start(s, i - 1)
        n -= 1
    end
    return i - n
end

reverseind(s::AbstractString, i::Integer) = thisind(s, ncodeunits(s) - i + 1)

length(s::AbstractString) = count_chars(s, 1, ncodeunits(s))

function length(s::AbstractString, first::Integer, last::Integer)
    in_bounds(Int(first), ncodeunits(s) + 1) || throw_bounds_error(s, first)
    0 <= last <= ncodeunits(s) || throw_bounds_error(s, last)
    return count_chars(s, Int(first), Int(last))
end

count_chars(s::AbstractString, first::Int, last::Int) = count(i -> isvalid(s, i), first:last)

first(s::AbstractString, n::Integer) = s[1:min(lastindex(s), nextind(s, 0, n))]
last(s::AbstractString, n::Integer) = s[max(1, prevind(s, ncodeunits(s) + 1, n)):lastindex(s)]

struct EachStringIndex{T<:AbstractString}
    s::T
end

keys(s::AbstractString) = EachStringIndex(s)
eachindex(s::AbstractString) = EachStringIndex(s)
keytype(::Type{<:AbstractString}) = Int
@inline iterate(e::EachStringIndex, i::Int=1) = i > ncodeunits(e.s) ? nothing : (i, char_stop(e.s, i))
length(e::EachStringIndex) = length(e.s)
first(::EachStringIndex) = 1
last(e::EachStringIndex) = lastindex(e.s)
eltype(::Type{<:EachStringIndex}) = Int

isvalid(s::AbstractString) = all(isvalid, s)
in(c::AbstractChar, s::AbstractString) = occursin(c, s)
in(::AbstractString, ::AbstractString) = error("use occursin(needle, haystack) for string containment")

print(io::IO, s::AbstractString) = foreach(c -> print(io, c), s)
write(io::IO, s::AbstractString) = write(io, String(s))
