# 3^2000000, and its decimal digits. The checksum is their sum.
include("../kernels/report.jl")

report(() -> sum(byte -> byte - 48, codeunits(string(big(3)^2_000_000))))
