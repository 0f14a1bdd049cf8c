# Replacing the matches of patterns in a string.

export replace

prepared_rule(pattern, replacement) = pattern => replacement

# `emit` takes the result piece by piece.
function emit_replacement(emit, replacement, pattern, s::AbstractString, start::Int, stop::Int)
    replacement isa Function || return emit(replacement)
    return emit(replacement(pattern isa Union{Function,Chars} ? s[start] : substring_between(s, start, stop)))
end

# The span that starts first, and the position of its pattern. Of two that start together, the earlier pattern wins.
function earliest_span(spans::Tuple)
    span, chosen = NO_SPAN, 0
    for k in 1:length(spans)
        start = spans[k][1]
        if start != 0 && (chosen == 0 || start < span[1])
            span, chosen = spans[k], k
        end
    end
    return (span, chosen)
end

# A pattern is searched for again only when the search has passed its last match.
spans_from(i::Int, s::AbstractString, rules::Tuple, spans::Tuple) =
    map((rule, span) -> 0 < span[1] < i ? next_span(rule.first, s, i) : span, rules, spans)

function emit_by_rule(emit, rules::Tuple, chosen::Int, s::AbstractString, start::Int, stop::Int)
    ntuple(length(rules)) do k
        k == chosen && emit_replacement(emit, rules[k].second, rules[k].first, s, start, stop)
        nothing
    end
    return
end

function emit_replaced(emit, s::AbstractString, pairs::Tuple, count::Int)
    count >= 0 || throw_domain_error(count, "`count` must be non-negative.")
    rules = map(pair -> prepared_rule(pair.first, pair.second), pairs)
    spans = map(rule -> next_span(rule.first, s, 1), rules)
    copied = 1
    while count > 0
        (start, stop), chosen = earliest_span(spans)
        chosen == 0 && break
        # An empty match directly after another match is passed over.
        if copied == 1 || stop > copied
            emit(substring_between(s, copied, start))
            emit_by_rule(emit, rules, chosen, s, start, stop)
        end
        copied = stop
        start > ncodeunits(s) && break
        spans = spans_from(stop > start ? stop : char_stop(s, start), s, rules, spans)
        count -= 1
    end
    emit(substring_from(s, copied))
    return
end

function replace(s::AbstractString, rules::Pair...; count::Integer=typemax(Int))
    builder = TextBuilder(ncodeunits(s))
    emit_replaced(x -> append_text!(builder, x), dense_text(s), rules, Int(count))
    return built_text(builder)
end

function replace(io::IO, s::AbstractString, rules::Pair...; count::Integer=typemax(Int))
    emit_replaced(x -> print(io, x), dense_text(s), rules, Int(count))
    return io
end
