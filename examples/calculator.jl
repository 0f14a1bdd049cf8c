# An interpreter for arithmetic. The tokens come from a generator, and the tree is walked by multiple dispatch.
# Nothing here declares a type for speed: the compiler finds every type that a token, a node or a value can have.

tokens(text) = Channel() do channel
    for found in eachmatch(r"\d+\.\d+|\d+|[a-z]+|\S", text)
        word = found.match
        put!(channel, isdigit(word[1]) ? something(tryparse(Int, word), parse(Float64, word)) :
                      isletter(word[1]) ? Symbol(word) : word[1])
    end
    put!(channel, nothing)
end

struct Operation
    operator
    left
    right
end

mutable struct Parser
    tokens
    next
end

advance!(parser) = (token = parser.next; parser.next = take!(parser.tokens); token)

const OPERATORS = Dict('+' => (+, 1), '-' => (-, 1), '*' => (*, 2), '/' => (/, 2), '^' => (^, 3))

# Precedence climbing. Only `^` groups to the right.
function expression!(parser, weakest=1)
    tree = operand!(parser, advance!(parser))
    while parser.next isa Char && haskey(OPERATORS, parser.next)
        operator, strength = OPERATORS[parser.next]
        strength >= weakest || break
        advance!(parser)
        tree = Operation(operator, tree, expression!(parser, operator === (^) ? strength : strength + 1))
    end
    return tree
end

operand!(parser, token::Union{Number,Symbol}) = token
operand!(parser, ::Nothing) = error("the expression ends too early")

function operand!(parser, token::Char)
    token == '-' && return Operation(-, 0, expression!(parser, 3))
    token == '(' || error("unexpected $token")
    inner = expression!(parser)
    parser.next == ')' || error("a parenthesis is not closed")
    advance!(parser)
    return inner
end

function read_expression(text)
    source = tokens(text)
    parser = Parser(source, take!(source))
    tree = expression!(parser)
    parser.next === nothing || error("unexpected $(parser.next)")
    return tree
end

evaluate(number::Number, variables) = number
evaluate(name::Symbol, variables) = get(() -> error("$name has no value"), variables, name)
evaluate(node::Operation, variables) = node.operator(evaluate(node.left, variables), evaluate(node.right, variables))

variables = Dict{Symbol,Any}(:x => 3, :half => 0.5)
for text in (isempty(ARGS) ? ["1 + 2 * x", "2 ^ 3 ^ 2", "-(x + 1) ^ half", "(1 + 2", "y / 2"] : ARGS)
    answer = try
        evaluate(read_expression(text), variables)
    catch problem
        "error: " * sprint(showerror, problem)
    end
    println(rpad(text, 18), answer)
end
