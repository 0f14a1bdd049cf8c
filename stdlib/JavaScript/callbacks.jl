# Calling JavaScript.

export JSFunction, JSError

# A function that JavaScript has passed in, and whose result is an R. The host knows it by this object's address.
mutable struct JSFunction{R} <: Function
    global new_function(::Type{R}) where {R} = new{R}()
end

# What a JavaScript function has thrown.
struct JSError <: Exception
    msg::String
end

Base.showerror(io::IO, e::JSError) = print(io, "JSError: ", e.msg)
Base.show(io::IO, ::JSFunction) = print(io, "JSFunction")

# The host forgets a function only when its address is used again. Counting each as this large makes that happen soon.
const FUNCTION_WEIGHT = 4096

function take_function(::Type{JSFunction{R}}) where {R}
    spend!(FUNCTION_WEIGHT)
    f = new_function(R)
    host(:take_function, Nothing, address_of(f))
    return f
end

# Each type that a result can have is compiled for, so an undeclared one is a vector only if an argument is an array.
const PlainResult = Union{Float64,Int64,Bool,String,Nothing}

function result_of(::Type{R}, args::Tuple) where {R}
    R === Any || return R
    has_array = fold_tuple((found, x) -> found | (x isa AbstractArray), false, args)
    return has_array ? Union{PlainResult,Vector{Float64}} : PlainResult
end

function (f::JSFunction{R})(args...) where {R}
    T = result_of(R, args)
    foreach(give, args)
    return receive(T, enter_function(f, as_count(length(args)), crossing_name(T)), args)
end

# @ccall name(x::A, y::B)::R
function call_import(::Val{name}, ::Type{R}, types::Tuple, args...) where {name,R}
    converted = map((T, x) -> convert(imported_type(T), x), types, args)
    foreach(give, converted)
    T = imported_type(R)
    return receive(T, enter_import(symbol_text(name), as_count(length(args)), crossing_name(T)), converted)
end

imported_type(::Type{T}) where {T} = T === Cstring ? String : T

# JavaScript may call an export from inside these, and so start a collection.
@collects enter_function(f, count::Int32, type::String) = host(:call_function, Bool, address_of(f), count, type)
@collects enter_import(name::String, count::Int32, type::String) = host(:call_import, Bool, name, count, type)

function receive(::Type{T}, has_returned::Bool, args::Tuple) where {T}
    has_returned || throw(JSError(take(String)))
    is_variadic(args) ? foreach(i -> reread!(args[i], i), 1:length(args)) : unrolled(i -> reread!(args[i], i), nfields(args))
    return take(T)
end

# The callee had a copy of each array. What it wrote to a numeric one comes back.
function reread!(x, position::Int)
    x isa Union{Array{<:Numeric},SubArray{<:Numeric,<:Any,<:Array}} || return nothing
    host(:send_if_written, Bool, as_count(position)) || return nothing
    x isa Array ? take_numbers!(x) : copyto!(x, take_numbers!(similar(x)))
    return nothing
end
