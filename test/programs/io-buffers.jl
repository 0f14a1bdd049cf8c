# Reading and writing in memory, and streams that a program defines.
using DelimitedFiles

io = IOBuffer()
println(write(io, "héllo", ' ', 0x21), " ", write(io, Int16(258), 1.0f0), " ", position(io))
seekstart(io)
println(read(io, Char), read(io, Char), " ", peek(io), " ", repr(readuntil(io, "!")), " ", read(io, Int16))
println(read(io, Float32), " ", eof(io))
seek(io, 1)
write(io, "EE")
truncate(io, 6)
println(String(take!(io)), " ", length(take!(io)))

text = IOBuffer("one\r\ntwo\n\nlast")
println(repr(readline(text)), repr(readline(text; keep=true)), " ", mark(text), " ", readlines(text))
println(reset(text), " ", countlines(text), " ", repr(readline(text)), " ", iswritable(text))
println(repr(readuntil(IOBuffer("aaab-"), "aab")), " ", collect(readeach(IOBuffer("αb"), Char)))
println(read(skipchars(isspace, IOBuffer("  # note\n x"); linecomment='#'), String))

small = IOBuffer(; maxsize=3)
println(write(small, "abcdef"), " ", write(small, 0x00), " ", String(take!(small)))
queue = PipeBuffer()
write(queue, "ab")
println(read(queue, Char), " ", write(queue, "c"), " ", read(queue, String))

for attempt in (() -> write(text, "x"), () -> read(IOBuffer(""), UInt8), () -> reset(IOBuffer()))
    try
        attempt()
    catch e
        println(typeof(e))
    end
end

struct Shouting <: IO
    inner::IOBuffer
end
Base.write(s::Shouting, byte::UInt8) = write(s.inner, UInt8(uppercase(Char(byte))))
loud = Shouting(IOBuffer())
print(loud, "take ", 2, [:a])
println(String(take!(loud.inner)))

colored = IOBuffer()
printstyled(IOContext(colored, :color => true), "a\nb"; color=:red, bold=true)
println(repr(String(take!(colored))))
printstyled("plain\n"; color=:green)
println(redirect_stdout(() -> (println("hidden"); 5), devnull))

table = IOBuffer()
writedlm(table, Any[1 "a,b"; 2.5 "c"], ',')
print(String(take!(copy(table))))
println(readdlm(seekstart(table), ','))
println(readdlm(IOBuffer("x y\n1  2\n\n3 4\n"), Int; header=true))
println(readdlm(IOBuffer("1\t2 # note\n3\t4\n"); comments=true))

println(joinpath("a", "b/", "c"), " ", joinpath("a", "/b"), " ", splitdir("/a//b.c"), " ", splitext("d.e/.f"))
println(normpath("a/./b/../../../c/"), " ", normpath("/../x"), " ", splitpath("/a/b/"), " ", relpath("/a/b", "/a/c/d"))
