# The generic operators, and functions made from functions.

export ==, !=, ≠, <, <=, ≤, >, >=, ≥, isequal, isless, cmp, min, max, minmax, +, -, *, /, \, ^, !, &, |, xor, ⊻, |>, ∘,
    ComposedFunction

const ≠ = (!=)
const ≤ = (<=)
const ≥ = (>=)
const ⊻ = xor

const Callable = Union{Function,Type}

==(a, b) = a === b
!=(a, b) = !(a == b)
<(a, b) = isless(a, b)
<=(a, b) = (a < b) | (a == b)
>(a, b) = b < a
>=(a, b) = b <= a
isequal(a, b) = (a == b)::Bool
cmp(a, b) = isless(a, b) ? -1 : isless(b, a) ? 1 : 0

min(@nospecialize(a), @nospecialize(b)) = isless(b, a) ? b : a
max(@nospecialize(a), @nospecialize(b)) = isless(b, a) ? a : b
minmax(a, b) = isless(b, a) ? (b, a) : (a, b)

+(a, b, c, rest...) = fold_tuple(+, (a + b) + c, rest)
*(a, b, c, rest...) = fold_tuple(*, (a * b) * c, rest)
(&)(a, b, c, rest...) = fold_tuple(&, (a & b) & c, rest)
|(a, b, c, rest...) = fold_tuple(|, (a | b) | c, rest)
xor(a, b, c, rest...) = fold_tuple(xor, xor(xor(a, b), c), rest)
min(a, b, c, rest...) = fold_tuple(min, min(min(a, b), c), rest)
max(a, b, c, rest...) = fold_tuple(max, max(max(a, b), c), rest)

literal_pow(f, x, ::Val{p}) where {p} = f(x, p)

|>(x, f) = f(x)

struct ComposedFunction{O,I} <: Function
    outer::O
    inner::I
    ComposedFunction(outer, inner) = new{Typeof(outer),Typeof(inner)}(outer, inner)
end
(c::ComposedFunction)(args...; keywords...) = c.outer(c.inner(args...; keywords...))

∘(f) = f
∘(f, g) = ComposedFunction(f, g)
∘(f, g, rest...) = fold_tuple(∘, f ∘ g, rest)
!(f::Function) = (!) ∘ f
!(f::ComposedFunction{typeof(!)}) = f.inner

function show(io::IO, c::ComposedFunction)
    c.outer === (!) ? print(io, "!") : (show_composed(io, c.outer); print(io, " ∘ "))
    show_composed(io, c.inner, c.outer === (!))
end

function show_composed(io::IO, f, is_negated::Bool=false)
    is_enclosed = f isa ComposedFunction ? is_negated : f isa Function && isoperator(nameof(f))
    is_enclosed ? (print(io, "("); show(io, f); print(io, ")")) : show(io, f)
end

# A function with its Nth argument fixed.
struct Fix{N,F,T} <: Function
    f::F
    x::T
    Fix{N}(f, x) where {N} = new{N,Typeof(f),Typeof(x)}(f, x)
end
const Fix1{F,T} = Fix{1,F,T}
const Fix2{F,T} = Fix{2,F,T}

function (fixed::Fix{N})(args...; keywords...) where {N}
    before = unrolled(i -> args[i], N - 1)
    return fixed.f(before..., fixed.x, drop_elements(args, N - 1)...; keywords...)
end

==(x) = Fix2(==, x)
!=(x) = Fix2(!=, x)
<(x) = Fix2(<, x)
<=(x) = Fix2(<=, x)
>(x) = Fix2(>, x)
>=(x) = Fix2(>=, x)
isequal(x) = Fix2(isequal, x)
