# 30000! by a loop.
include("../kernels/report.jl")

function product_up_to(n)
    product = big(1)
    for i in 2:n
        product *= i
    end
    return product
end

report(() -> product_up_to(30_000) % 1_000_000_007)
