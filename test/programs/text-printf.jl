using Printf

# Integers
@printf("%d|%5d|%-5d|%05d|%+d|% d|%.3d|%8.3d|\n", 42, 42, 42, -42, 42, 42, 7, -7)
@printf("%x|%X|%#x|%#06x|%o|%ld|%i|%u\n", 255, 0xbeef, 255, 255, 8, typemin(Int), Int8(-3), typemax(UInt))
@printf("%d|%d|%d|%x\n", true, 2.5, 1e20, -255)

# A tie goes to the even digit, and only a value that is exactly a tie is one.
@printf("%.0f %.0f %.0f %.1f %.2f %.2f %.2f\n", 0.5, 1.5, 2.5, 0.25, 0.125, 1.005, 2.675)
@printf("%f|%.3f|%8.2f|%-8.2f|%08.2f|%+.1f|%#.0f\n", 1.5, 2 / 3, -12.3456, 1, -1.5, 0.04, 3.0)
@printf("%.20f|%.1f|%f|%.9f\n", 0.1, 1e22, -0.0, 0.1f0)
@printf("%e|%.0e|%.2E|%e|%.3e|%.15e\n", 1.0, 25.0, 9.999, 0.0, 5.0e-324, 1e23)
@printf("%g|%g|%g|%g|%g|%.3g|%#g|%G\n", 100000.0, 1e6, 0.0001, 0.00001234, 0.0, 999.5, 1.0, 1e-10)
@printf("%a|%.2a|%A\n", 1.5, 3.14, 0.5)
@printf("%f|%6.2f|%-6e|%+g\n", Inf, NaN, -Inf, Inf)

# Text is measured in columns.
@printf("%s|%6s|%-6s|%.2s|%5s|%#s\n", "é", "héllo", :ab, "héllo", "日本", "q")
@printf("%c%c|%3c|%s|%s|100%%\n", 'α', 97, 'x', [1, 2], nothing)
@printf("%*d|%-*d|%.*f|%*.*f\n", 4, 1, 4, 2, 2, 3.14159, 7, 1, 2.0)

# Streams, strings and formats that are made at run time
io = IOBuffer()
@printf(io, "%03d", 7)
@printf io " %s" "more"
println(String(take!(io)))
println(repr(@sprintf("")), " ", @sprintf("plain"), " ", @sprintf("%d-%d", (1, 2)...))
for places in 1:2
    println(Printf.format(Printf.Format("%6.$(places)f%% of %-3s|%*x"), 12.345, "it", 3, 10))
end
Printf.format(stdout, Printf.format"%s\n", "done")

try
    Printf.format(Printf.Format("%d %d"), 1)
catch e
    println(e.msg)
end
try
    Printf.Format("%y")
catch e
    println(e isa Printf.InvalidFormatStringError)
end
