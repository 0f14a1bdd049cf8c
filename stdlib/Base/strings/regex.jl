# Regular expressions, which the host compiles and runs. See runtime/host/regex.ts.

export Regex

# Each flag is the bit of its place here.
const REGEX_FLAGS = "imsxa"
const REGEX_BYTEWISE = 0x00000010

const MATCH_ANYWHERE = 0
const MATCH_ANCHORED = 1
const MATCH_END_ANCHORED = 2
const MATCH_NOT_EMPTY = 4

struct Regex <: AbstractPattern
    pattern::String
    flags::UInt32
    compiled::Int32

    global function compile_regex(pattern::String, flags::UInt32)
        compiled = host(:regex_compile, Int32, pattern, flags, address_of(pattern) < landmark(:heap))
        compiled < 0 && throw_regex_problem(compiled)
        return new(pattern, flags, compiled)
    end
end

@cold function throw_regex_problem(outcome::Int32)
    message = outcome == -3 ? "PCRE.exec error: JIT stack limit reached" : host_string(host(:regex_problem, Int32))
    outcome == -2 ? host(:fatal, Bottom, message) : error(message)
end

function regex_flag(letter::AbstractChar)
    position = findfirst(letter, REGEX_FLAGS)
    return position === nothing ? throw(ArgumentError("unknown regex flag: $letter")) : 0x00000001 << (position - 1)
end

Regex(pattern::AbstractString) = compile_regex(String(pattern), 0x00000000)
Regex(pattern::AbstractString, flags::AbstractString) =
    compile_regex(String(pattern), mapfoldl(regex_flag, |, flags; init=0x00000000))

regex_flag_letters(flags::UInt32) = filter(letter -> flags & regex_flag(letter) != 0, REGEX_FLAGS)

function show(io::IO, regex::Regex)
    print(io, "r\"")
    escape_raw_string(io, regex.pattern)
    print(io, "\"", regex_flag_letters(regex.flags))
end

hash(regex::Regex, h::UInt) = hash(regex.pattern, hash(regex.flags, h))

group_count(regex::Regex) = Int(host(:regex_group_count, Int32, regex.compiled))
group_number(regex::Regex, name) = Int(host(:regex_group_number, Int32, regex.compiled, String(name)))
group_name(regex::Regex, group::Int) = host_string(host(:regex_group_name, Int32, regex.compiled, Int32(group)))

# A product keeps outside the flags that all of its regular expressions share.
function *(a::Union{Regex,AbstractString,AbstractChar}, rest::Union{Regex,AbstractString,AbstractChar}...)
    factors = (a, rest...)
    shared = fold_tuple((flags, factor) -> factor isa Regex ? flags & factor.flags : flags, 0xffffffff, factors)
    return compile_regex(string(map(factor -> regex_factor(factor, shared), factors)...), shared)
end

regex_factor(text, shared::UInt32) = string("\\Q", replace(string(text), "\\E" => "\\\\E\\QE"), "\\E")

function regex_factor(regex::Regex, shared::UInt32)
    own = regex.flags & ~shared
    own & REGEX_BYTEWISE == 0 || throw_invalid("cannot multiply regexes: incompatible options")
    return string("(?", regex_flag_letters(own), ":", regex.pattern, ")")
end

^(regex::Regex, n::Integer) = compile_regex(string("(?:", regex.pattern, "){", n, "}"), regex.flags)

# The host decodes a long subject once for all the searches in it. It knows the subject by its address, so the last few
# are kept alive here.
mutable struct PinnedSubjects
    const owners::Vector{String}
    oldest::Int
end
const PINNED_SUBJECTS = PinnedSubjects(["", "", "", ""], 1)
const SHORTEST_PINNED_SUBJECT = 128

function subject_slot(s::DenseString)
    ncodeunits(s) < SHORTEST_PINNED_SUBJECT && return -1
    owners = PINNED_SUBJECTS.owners
    for slot in eachindex(owners)
        address_of(owners[slot]) == address_of(byte_owner(s)) && return slot
    end
    slot = PINNED_SUBJECTS.oldest
    PINNED_SUBJECTS.oldest = slot == length(owners) ? 1 : slot + 1
    owners[slot] = byte_owner(s)
    host(:regex_forget_subject, Nothing, cast(Int32, slot))
    return slot
end

# Searches from the index `i`. A match fills `spans` with the start and stop of as many groups as it has room for.
function run_regex!(spans::Vector{Int32}, regex::Regex, s::DenseString, i::Int, mode::Int)
    numbers = map(n -> cast(Int32, n), (ncodeunits(s), subject_slot(s), i - 1, mode, spans.start, length(spans)))
    outcome = host(:regex_match, Int32, regex.compiled, byte_address(s, 1), numbers...)
    outcome < 0 && throw_regex_problem(outcome)
    return outcome > 0
end

run_regex!(::Vector{Int32}, ::Regex, ::AbstractString, ::Int, ::Int) = throw_invalid(
    "regex matching is only available for the String and AnnotatedString types; use String(s) to convert")

new_spans(regex::Regex) = Vector{Int32}(undef, 2group_count(regex) + 2)
group_span(spans::Vector{Int32}, group::Int) = (Int(spans[2group+1]), Int(spans[2group+2]))

const WHOLE_MATCH = Vector{Int32}(undef, 2)
regex_span(regex::Regex, s::AbstractString, i::Int, mode::Int) =
    run_regex!(WHOLE_MATCH, regex, dense_text(s), i, mode) ? group_span(WHOLE_MATCH, 0) : NO_SPAN

next_span(regex::Regex, s::AbstractString, i::Int) = regex_span(regex, s, i, MATCH_ANYWHERE)

findnext(regex::Regex, s::AbstractString, i::Integer) = find_next_text(regex, s, Int(i))
findfirst(regex::Regex, s::AbstractString) = find_next_text(regex, s, 1)
occursin(regex::Regex, s::AbstractString; offset::Integer=0) = findnext(regex, s, offset + 1) !== nothing
startswith(s::AbstractString, regex::Regex) = regex_span(regex, s, 1, MATCH_ANCHORED)[1] != 0
endswith(s::AbstractString, regex::Regex) = regex_span(regex, s, 1, MATCH_END_ANCHORED)[1] != 0
chopprefix(s::AbstractString, regex::Regex) = substring_from(s, max(1, regex_span(regex, s, 1, MATCH_ANCHORED)[2]))

function chopsuffix(s::AbstractString, regex::Regex)
    start, _ = regex_span(regex, s, 1, MATCH_END_ANCHORED)
    return start == 0 ? SubString(s) : substring_between(s, 1, start)
end
