# The compiler knows the types, so it sees this mistake
# before the program runs. Can you fix it?

struct Item
    name::String
    price::Float64
end

total(items) = sum(item.price for item in items)

function receipt(items)
    for item in items
        println(rpad(item.name, 10), item.price)
    end
    println("Total: " + string(total(items)))
end

receipt([Item("Coffee", 3.5), Item("Bagel", 2.25)])
