export cld
abstract type AbstractSet{T} end
