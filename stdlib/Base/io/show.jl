# `print` and `show`, and what they do for a value that has no method of its own.

export print, println, show, repr, summary, display

print(io::IO, x) = (show(io, x); nothing)
@cold print(io::IO, values...) = foreach(x -> print(io, x), values)
@cold println(io::IO, values...) = print(io, values..., "\n")
@cold print(values...) = print(stdout, values...)
@cold println(values...) = print(stdout, values..., "\n")
@cold show(x) = show(stdout, x)
repr(x) = sprint(show, x)

function print_separated(print_one, io::IO, values)
    is_first = true
    for x in values
        is_first || print(io, ", ")
        print_one(io, x)
        is_first = false
    end
end

function show(io::IO, x)
    print(io, typeof(x), "(")
    unrolled(nfields(x)) do i
        i > 1 && print(io, ", ")
        isdefined(x, i) ? show(io, getfield(x, i)) : print(io, "#undef")
    end
    print(io, ")")
end

show(io::IO, ::Nothing) = print(io, "nothing")
show(io::IO, T::Union{Type,TypeVar}) = print(io, type_property(T, :text))
show(io::IO, f::Function) = print(io, nameof(f))
show(io::IO, p::Pair) = (show(io, p.first); print(io, " => "); show(io, p.second))

function show(io::IO, m::Module)
    module_parent(m) === m || print(io, module_parent(m), ".")
    print(io, nameof(m))
end

function show(io::IO, t::Tuple)
    print(io, "(")
    print_separated(show, io, t)
    print(io, nfields(t) == 1 ? ",)" : ")")
end

function show(io::IO, nt::NamedTuple)
    isempty(nt) && return print(io, "NamedTuple()")
    print(io, "(")
    unrolled(i -> (print(io, i > 1 ? ", " : "", keys(nt)[i], " = "); show(io, nt[i])), nfields(nt))
    print(io, nfields(nt) == 1 ? ",)" : ")")
end

# Whether the elements of an array show their type well enough by themselves.
function is_evident(T)
    isconcretetype(T) || return false
    T <: Union{Tuple,Pair} && return all_true(map(is_evident, type_property(T, :parameters)))
    return T <: Array ? is_evident(eltype(T)) : T <: Union{Int,Float64,Char,String,Symbol}
end

function show(io::IO, v::AbstractVector{T}) where {T}
    !isempty(v) && is_evident(T) || print(io, T)
    print(io, "[")
    print_separated(show, io, v)
    print(io, "]")
end

summary(io::IO, x) = print(io, typeof(x))
summary(io::IO, v::AbstractVector) = print(io, length(v), "-element ", typeof(v))
summary(x) = sprint(summary, x)

@cold display(x) = (show(stdout, x); println())

# What `@show` and `--echo` call.
@cold show_named(name, x) = println(name, " = ", repr(x))
@cold echo(x) = x === nothing || display(x)
@cold echo_error(e) = (print("ERROR: "); showerror(stdout, e); println())
