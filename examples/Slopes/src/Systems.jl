"Differential equations, written as on paper."
module Systems

export System, @system

"A right-hand side `f(u, parameters, t)` that knows the names of its states and parameters."
struct System{F} <: Function
    f::F
    states::Vector{Symbol}
    parameters::Vector{Symbol}
    equations::Vector{String}
end

function (system::System)(u, parameters, t)
    check_count("states", system.states, u)
    check_count("parameters", system.parameters, parameters)
    return system.f(u, parameters, t)
end

function check_count(what, names, given)
    length(names) == length(given) && return
    throw(DimensionMismatch("the system has the $what $(join(names, ", ")), but got $(length(given))"))
end

Base.show(io::IO, system::System) = join(io, system.equations, "\n")
Base.show(io::IO, ::MIME"text/plain", system::System) = show(io, system)

"What the lines of a `@system` block say."
Base.@kwdef struct Description
    states::Vector{Symbol} = Symbol[]
    parameters::Vector{Symbol} = Symbol[]
    definitions::Vector{Expr} = Expr[]
    rates::Vector{Any} = []
end

# The parser wraps the right side of some assignments in a block.
unwrap(ex) = Meta.isexpr(ex, :block) ? last(ex.args) : ex

function read_line!(description::Description, line)
    if Meta.isexpr(line, :macrocall) && line.args[1] === Symbol("@parameters")
        append!(description.parameters, line.args[3:end])
    elseif Meta.isexpr(line, :(=)) && Meta.isexpr(line.args[1], Symbol("'"))
        state = line.args[1].args[1]
        state in description.states && throw(ArgumentError("there are two equations for $state"))
        push!(description.states, state)
        push!(description.rates, unwrap(line.args[2]))
    elseif Meta.isexpr(line, :(=))
        push!(description.definitions, line)
    elseif !(line isa LineNumberNode)
        throw(ArgumentError("@system cannot read `$line`"))
    end
    return description
end

unpack(names, source) = [:($(esc(name)) = $source[$i]) for (i, name) in enumerate(names)]

"""
    @system begin
        @parameters names...
        name = expression
        state' = expression
    end

A [`System`](@ref) with one state for each primed name, in order. Expressions can use the states, the parameters,
earlier plain assignments and the time `t`.

    pendulum = @system begin
        @parameters g L
        θ' = ω
        ω' = -g / L * sin(θ)
    end
"""
macro system(block)
    Meta.isexpr(block, :block) || throw(ArgumentError("@system takes a begin ... end block"))
    (; states, parameters, definitions, rates) = foldl(read_line!, block.args; init=Description())
    isempty(states) && throw(ArgumentError("@system needs an equation such as x' = -x"))
    equations = ["$state' = $rate" for (state, rate) in zip(states, rates)]
    locals = [states; parameters; [definition.args[1] for definition in definitions]]
    f = :(function (u, p, $(esc(:t)))
        $((:(local $(esc(name))) for name in locals)...)
        $(unpack(states, :u)...)
        $(unpack(parameters, :p)...)
        $(esc.(definitions)...)
        return [$(esc.(rates)...)]
    end)
    return :(System($f, Symbol[$(QuoteNode.(states)...)], Symbol[$(QuoteNode.(parameters)...)], [$(equations...)]))
end

end
