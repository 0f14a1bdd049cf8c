# Methods as values, the tree of types, and the compiler's view of a call.

export Method, methods, which, functionloc, code_lowered, code_typed, code_warntype, code_native, code_llvm, subtypes,
    supertypes

struct Method
    name::Symbol
    signature_text::String
    home::Module
    file::Symbol
    line::Int32
    nargs::Int32
end

getproperty(m::Method, name::Symbol) = name === :module ? getfield(m, :home) : getfield(m, name)
show(io::IO, m::Method) = print(io, m.signature_text, " @ ", m.home, " ", m.file, ":", m.line)
show(io::IO, ::MIME"text/plain", m::Method) = print(io, m.signature_text, "\n     @ ", m.home, " ", m.file, ":", m.line)
parentmodule(m::Method) = m.home
nameof(m::Method) = m.name
functionloc(m::Method) = (String(m.file), m.line)

function read_methods((table, modules))
    found = Method[]
    for entry in eachsplit(table, '\n'; keepempty=false)
        name, signature, home, file, line, nargs = split(entry, '\t')
        push!(found, Method(Symbol(name), signature, modules[parse(Int, home)], Symbol(file), parse(Int32, line), parse(Int32, nargs)))
    end
    return found
end

struct MethodList <: AbstractVector{Method}
    ms::Vector{Method}
    subject::String
end

size(list::MethodList) = size(list.ms)
getindex(list::MethodList, i::Int) = list.ms[i]

function show(io::IO, list::MethodList)
    n = length(list)
    print(io, "# ", n, n == 1 ? " method for " : " methods for ", list.subject, n == 0 ? "" : ":")
    for (i, m) in enumerate(list.ms)
        print(io, "\n", lpad(string("[", i, "]"), ndigits(n) + 3), " ", m.signature_text)
        print(io, "\n", " "^(ndigits(n) + 4), "@ ", m.file, ":", m.line)
    end
end
show(io::IO, ::MIME"text/plain", list::MethodList) = show(io, list)

method_subject(f::Function) = string("generic function \"", nameof(f), "\" from ", parentmodule(f))
method_subject(::Type) = "type constructor"
method_subject(_) = "callable object"

methods(f, types=Tuple) = MethodList(read_methods(matching_methods(f, argument_tuple_type(types))), method_subject(f))

function which(f, types)
    found = read_methods(chosen_method(f, argument_tuple_type(types)))
    isempty(found) && error("no unique matching method found for the specified argument types")
    return found[1]
end

functionloc(f, types) = functionloc(which(f, types))
argument_types(args...) = map(Typeof, args)

subtypes(T::Type) = Any[direct_subtypes(T)...]
supertypes(T::Type) = T === Any ? (T,) : (T, supertypes(supertype(T))...)

function locals_dict(names::Tuple, values...)
    locals = Dict{Symbol,Any}()
    foreach((name, value) -> value === nothing || (locals[name] = something(value)), names, values)
    return locals
end

struct CodeInfo
    text::String
end

show(io::IO, code::CodeInfo) = print(io, chomp(code.text))

@noinline inspected_call(f, args...; keywords...) = f(args...; keywords...)

any_values(types::Tuple) = map(any_value, types)
any_values(T::Type) = any_values(fieldtypes(T))
code_for(stage::Val{S}, f, types) where {S} = code_text(S, () -> inspected_call(f, any_values(types)...))

code_lowered(f, types) = [CodeInfo(code_for(Val(:lowered), f, types))]
code_typed(f, types; _...) = [CodeInfo(code_for(Val(:typed), f, types))]
code_warntype(io::IO, f, types; _...) = print(io, code_for(Val(:typed), f, types))
code_native(io::IO, f, types; _...) = print(io, code_for(Val(:wat), f, types))
code_llvm(io::IO, f, types; _...) = code_native(io, f, types)
code_warntype(f, types; _...) = code_warntype(stdout, f, types)
code_native(f, types; _...) = code_native(stdout, f, types)
code_llvm(f, types; _...) = code_native(stdout, f, types)
