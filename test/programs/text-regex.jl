found(regex, s) = (m = match(regex, s); m === nothing ? "-" : m.match)
all_found(regex, s; keywords...) = [m.match for m in eachmatch(regex, s; keywords...)]

# Offsets count bytes.
m = match(r"(?<name>\w+)=(\d+)?(x)?", "😀 größe=42")
println(m, " ", m.offset, " ", m.offsets, " ", m[:name], " ", m[2], " ", keys(m), " ", haskey(m, "size"))
println(findfirst(r"ö.", "größe"), " ", findall(r"a+", "aa b a"), " ", count(r"\d", "a1b22"))
println(match(r"^b", SubString("abc", 2)).offset, " ", match(r"\w", "a b", 2).offset)

# Flags, anchors and classes
println(found(r"HÉ"i, "hé"), found(r"^b$"m, "a\nb\nc"), found(r"^b", "a\nb"), found(r"a$", "a\n"), found(r"a\z", "a\n"))
println(repr(found(r"a.b"s, "a\nb")), found(r"a.b", "a\nb"), found(r"a \d # digit"x, "a1"), found(r"\w+"a, "aé"))
println(all_found(r"\b\p{Lu}\w*", "Émile et Zoë"), all_found(r"[[:alpha:]]+", "añ1b"), all_found(r"[^\W\d_]+", "a_b1é"))
println(found(r"\Q1+1\E=[]a-]+", "1+1=]-a"), " ", found(r"a{,2}{x", "aaa{x"), " ", found(r"\p{Greek}+", "aβγ"))

# What JavaScript lacks, or means differently
println(found(r"a(?i)b", "AB aB"), found(r"a++a", "aaa"), found(r"(?>ab|a)b", "ab"), found(r"foo\Kbar", "foobar"))
println(found(r"\((?:[^()]|(?R))*\)", "x(a(b)c)("), " ", found(r"^(<)?a(?(1)>)$", "<a>"), found(r"^(<)?a(?(1)>)$", "<a"))
println(match(r"(?:(a)|b)+", "ab"), " ", match(r"(a*)*", "b"), " ", match(r"(?|(a)|(b))", "b"))
println(found(r"(a)?b\1", "b"), " ", all_found(r"(.)\1*", "aabccc"), " ", found(r"(?<q>['|]).*?\k<q>", "x|a'b|"))

# Empty matches
println(all_found(r"a*", "baac"), all_found(r"|a", "a"), all_found(r"..", "αβγ"; overlap=true))
println(replace("abc", r"b*" => "X"), " ", split("a1b22c", r"\d+"), split("aBcD", r"(?=[A-Z])"))

# Substitutions
println(replace("ann lee", r"(\w+) (?<last>\w+)" => s"\g<last>, \1 \\(\0)"), " ", replace("ab", r"(x)?b" => s"[\1]"))
println(replace("a1b2", r"\d" => d -> d^2; count=1), " ", replace("ab", r"(a)" => s"\1\1", r"(b)" => s"<\1>"))
println(startswith("abc", r"b"), endswith("abc", r"b|bc"), chopprefix("aab", r"a+"), chopsuffix("abb", r"b+"))

println(r"a\"b"im, " ", r"a|b" * "." * r"c"i, " ", r"ab"^2, " ", r"a" == Regex("a"), " ", repr(s"\1"))
println(occursin(r"a.b", "a\xffb"), " ", findfirst(r"b", "\xe2\x88b"))

# A long subject is decoded once, and its suffixes share that.
long = "é word " ^ 5000
println(count(r"\w+", long), " ", match(r"w\w+", SubString(long, ncodeunits(long) - 199)).offset)
println(sum(i -> length(found(r"\d+", string(" "^200, i))), 1:2000))

try
    Regex("(a")
catch e
    println(e.msg)
end
