export cld
abstract type AbstractSet{T} end
textwidth(text) = length(text)
