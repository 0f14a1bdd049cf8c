text = """
    The compiler sees the whole program. Because it sees the
    whole program, it knows every type that a value can have,
    and the careless way to write the program is a fast way.
    """

counts = Dict{String,Int}()
for word in eachmatch(r"\w+", lowercase(text))
    counts[word.match] = get(counts, word.match, 0) + 1
end

ranking = sort(collect(counts); by=((word, n),) -> (-n, word))
for (word, n) in first(ranking, 10)
    println(lpad(word, 10), " ", "█"^3n, " ", n)
end
