# Questions about types, fields, modules and methods.
attempt(f) = try f() catch e; typeof(e) end

mutable struct Account{T}
    const id::Int32
    balance::T
end
A = Account{Float64}
println(fieldnames(Account), " ", fieldname(A, 2), " ", fieldtypes(A), " ", fieldoffset(A, 2) |> Int, " ", sizeof(A))
println(hasfield(A, :id), " ", hasfield(A, :name), " ", isconst(A, :id), " ", isconst(A, :balance), " ", hasproperty((a=1,), :a))
println(attempt(() -> fieldname(A, 3)), " ", attempt(() -> fieldnames(Real)), " ", attempt(() -> sizeof(Real)))
println(isstructtype(A), " ", isstructtype(Int), " ", isprimitivetype(Int), " ", ismutabletype(A), " ", isbits((1, 2.0)))
println(A.parameters, " ", A.parameters[1], " ", A.name.name, " ", A.name.wrapper, " ", nameof(A))

println(typeintersect(Union{Int,String}, Real), " ", typeintersect(Integer, AbstractFloat))
println(typeintersect(Vector, AbstractArray{Int}), " ", typeintersect(Tuple{Int,Any}, Tuple{Real,Vararg{String}}))
println(typeof([x > 1 ? x : missing for x in 1:2]), " ", convert(Union{Missing,Float64}, 1))

module Outer
export shown
public documented
const LIMIT = 1
level = 2
shown() = 1
documented() = 2
module Inner end
end
println(names(Outer), " ", Base.isexported(Outer, :documented), " ", Base.ispublic(Outer, :documented))
println(fullname(Outer.Inner), " ", parentmodule(Outer.shown), " ", isconst(Outer, :LIMIT), " ", isconst(Outer, :level))

describe(x::T; unit="") where {T<:Real} = "real $T$unit"
describe(x::Int) = "whole " * invoke(describe, Tuple{Real}, x; unit="!")
println(describe(1), " ", @invoke(describe(1::Real)), " ", invokelatest(describe, 0.5; unit="?"))
println(applicable(describe, 1.0), " ", applicable(describe, "a"), " ", hasmethod(describe, Tuple{Integer}))
println(hasmethod(describe, Tuple{Number}), " ", hasmethod(describe, (Float64,), (:unit,)), " ", hasmethod(describe, (Float64,), (:size,)))

account = Account(Int32(1), 2.0)
println(objectid(account) == objectid(account), " ", objectid(account) == objectid(Account(Int32(1), 2.0)))
println(objectid((1, "a")) == objectid((1, "a" * "")), " ", objectid(1) == objectid(1.0), " ", objectid(Val(1)) == objectid(Val(2)))
println(modifyfield!(account, :balance, *, 3.0), " ", swapproperty!(account, :balance, 1), " ", account.balance)
