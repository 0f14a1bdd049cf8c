# The library's half of running code at compile time: handing code to the compiler, and asking it for what only it can do.

export eval, macroexpand

const LiteralInteger = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64}

# Goes over code, each node after its arguments. At compile time it reports them to the compiler. In the finished
# program it finds the same digest and the same objects again.
mutable struct CodeWalk
    digest::Int
    objects::Int
    # Which object to keep, and that object.
    wanted::Int
    found
    CodeWalk(wanted::Int) = new(0, 0, wanted, nothing)
end

@noinline function report(walk::CodeWalk, kind::String, text::String, number::Int)
    digest = cast(UInt64, walk.digest) * 0x00000100000001b3 + cast(UInt64, number)
    for i in 1:ncodeunits(text)
        digest = (digest ⊻ cast(UInt64, codeunit(text, i))) * 0x00000100000001b3
    end
    walk.digest = cast(Int, digest)
    is_staged() && host(:send_code, Nothing, kind, text, number)
    return
end

function walk_code(walk::CodeWalk, ex::Expr)
    for part in ex.args
        walk_code(walk, part)
    end
    report(walk, "expr", symbol_text(ex.head), length(ex.args))
end

function walk_code(walk::CodeWalk, node::LineNumberNode)
    file = node.file
    walk_code(walk, node.line)
    report(walk, "Symbol", file === nothing ? "none" : symbol_text(file), 0)
    report(walk, "expr", "line", 2)
end

walk_code(walk::CodeWalk, node::QuoteNode) = (walk_code(walk, node.value); report(walk, "expr", "inert", 1))
walk_code(walk::CodeWalk, ref::GlobalRef) = (walk_code(walk, ref.mod); report(walk, "global", symbol_text(ref.name), 1))
walk_code(walk::CodeWalk, name::Symbol) = report(walk, "name", symbol_text(name), 0)
walk_code(walk::CodeWalk, text::String) = report(walk, "String", text, 0)
walk_code(walk::CodeWalk, ::Nothing) = report(walk, "Nothing", "", 0)
walk_code(walk::CodeWalk, c::Char) = report(walk, "Char", "", cast(Int, bitcast(UInt32, c)))
walk_code(walk::CodeWalk, n::LiteralInteger) = report(walk, type_name_of(n), "", cast(Int, n))
walk_code(walk::CodeWalk, x::Union{Float32,Float64}) = report(walk, type_name_of(x), "", bitcast(Int, Float64(x)))

walk_code(walk::CodeWalk, t::Tuple) = walk_parts(walk, "tuple", t)
walk_code(walk::CodeWalk, t::NamedTuple) = walk_parts(walk, "named_tuple", (keys(t), values(t)))

function walk_code(walk::CodeWalk, x)
    name = static_name(x)
    name === nothing || return report(walk, "static", name, 0)
    T = typeof(x)
    if x isa DataType
        walk_parts(walk, "apply_type", (type_property(x, :wrapper), type_property(x, :parameters)...))
    elseif ismutable(x) || isprimitivetype(T) || x isa Union{Function,Regex} || static_name(T) === nothing && !isbits(x)
        (walk.objects += 1) == walk.wanted && (walk.found = x)
        walk_code(walk, static_name(T) !== nothing ? T : x isa Function ? Function : type_property(T, :wrapper))
        report(walk, "expr", "#object", 1)
    else
        walk_parts(walk, "new_struct", (T, unrolled(i -> getfield(x, i), nfields(x))...))
    end
end

function walk_parts(walk::CodeWalk, maker::String, parts::Tuple)
    foreach(part -> walk_code(walk, part), parts)
    report(walk, "made", maker, nfields(parts))
end

# Gives the digest.
function send_code(purpose::String, m::Module, code)
    walk = CodeWalk(0)
    walk_code(walk, m)
    walk_code(walk, code)
    is_staged() && host(:send_code, Nothing, "message", purpose, walk.digest)
    return walk.digest
end

# A mutable value or a closure that is interpolated into code cannot be written out. The finished program makes the code
# again, and takes the object from it.
function embedded_object(code, index::Int)
    walk = CodeWalk(index)
    walk_code(walk, code)
    return walk.found
end

# `eval`, `macroexpand` and `Meta.parse` need the compiler. It runs each statement that uses them, and compiles a function
# for each call. The finished program makes the same calls in the same order, and each runs the next of those functions.

eval(m::Module, code) = ask_compiler("eval", m, code, true)
macroexpand(m::Module, code; recursive::Bool=true) = ask_compiler(recursive ? "macroexpand" : "macroexpand1", m, code, false)

# The value of an `eval` that is not compiled yet.
struct Unevaluated end

struct TrialAnswer
    compute
end

const TRIAL_ANSWERS = TrialAnswer[]
const QUESTIONS_ASKED = Ref(0)

start_asking(symbols::Int) = (QUESTIONS_ASKED[] = 0; SYMBOLS_GENERATED[] = symbols; nothing)
try_answer(compute) = (push!(TRIAL_ANSWERS, TrialAnswer(compute)); nothing)

@noinline function ask_compiler(purpose::String, m::Module, code, can_wait::Bool)
    digest = send_code(purpose, m, code)
    count = QUESTIONS_ASKED[] += 1
    is_staged() && host(:is_listening, Bool) || return answer(count, digest, code)
    compute = count <= length(TRIAL_ANSWERS) ? TRIAL_ANSWERS[count].compute : nothing
    compute === nothing || return compute(code)
    return can_wait ? Unevaluated() : host(:await_answer, Bottom)
end

# The compiler adds a method for each statement that asks.
answer(count, digest, code) = no_answer()

no_answer() = host(:fatal, Bottom, "`eval`, `macroexpand` and `Meta.parse` work only on code that is known at compile " *
    "time, because a compiled program contains no compiler. Pass a function instead of code, or keep functions in a Dict")

function as_load_error(expand, file::String, line::Int)
    try
        expand()
    catch exception
        return LoadError(file, line, exception)
    end
end

# What a generator gets for a static parameter that the arguments do not determine.
struct Undetermined end
