# Asking about modules and methods.

export parentmodule, fullname, names, isconst, isdefinedglobal, applicable, hasmethod, invoke, invokelatest, precompile,
    __precompile__

export MathConstants, Meta

nameof(m::Module) = module_name(m)
parentmodule(m::Module) = module_parent(m)
parentmodule(T::Union{DataType,UnionAll}) = type_property(T, :module)
parentmodule(f::Function) = parentmodule(typeof(f))
fullname(m::Module) = parentmodule(m) === m ? (nameof(m),) : (fullname(parentmodule(m))..., nameof(m))
moduleroot(m::Module) = parentmodule(m) === m ? m : moduleroot(parentmodule(m))

names(m::Module) = Symbol[Symbol(name) for name in eachsplit(public_names(m))]
isexported(m::Module, name::Symbol) = name_property(m, name, :is_exported)
ispublic(m::Module, name::Symbol) = name_property(m, name, :is_public)
isconst(m::Module, name::Symbol) = name_property(m, name, :is_constant)
isdefinedglobal(m::Module, name::Symbol) = isdefined(m, name)

argument_tuple_type(types::Type{<:Tuple}) = types
argument_tuple_type(types::Tuple) = Tuple{types...}

applicable(f, args...) = has_method(f, Tuple{map(Typeof, args)...}, ())
hasmethod(f, types, keywords::Tuple{Vararg{Symbol}}=()) = has_method(f, argument_tuple_type(types), keywords)

function invoke(f, types::Type{<:Tuple}, args...; keywords...)
    args isa types || throw(TypeError(:invoke, "", types, args))
    return invoke_method(f, types, args, values(keywords))
end

# No method can be defined while a function runs, so the caller already sees the latest ones.
invokelatest(f, args...; keywords...) = f(args...; keywords...)

# Everything is compiled before the program starts.
precompile(f, types) = hasmethod(f, types)
__precompile__(::Bool=true) = nothing
