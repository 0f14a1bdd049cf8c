# Try each overflow mode, at the top of the page:
#   wrap     wraps around, as Julia does
#   check    throws an OverflowError
#   promote  goes on with a big integer

function fact(n)
    product = 1
    for k in 2:n
        product *= k
    end
    return product
end

for n in 15:5:40
    println(n, "! = ", fact(n))
end
