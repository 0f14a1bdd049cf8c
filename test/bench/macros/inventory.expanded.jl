# inventory.jl without its macros.

const CALLS = Dict{String,Int}()

struct Item
    title::String
    price::Int
end
title(x::Item) = x.title
price(x::Item) = x.price

struct Order
    item::Item
    quantity::Int
end
item(x::Order) = x.item
quantity(x::Order) = x.quantity

function total(order::Order)
    CALLS["total"] = get(CALLS, "total", 0) + 1
    quantity(order) > 0 || throw(ArgumentError("violated: quantity(order) > 0"))
    return price(item(order)) * quantity(order)
end

function discounted(amount, percent)
    CALLS["discounted"] = get(CALLS, "discounted", 0) + 1
    0 <= percent <= 100 || throw(ArgumentError("violated: 0 <= percent <= 100"))
    return amount - div(amount * percent, 100)
end

function take_from!(stock, order)
    CALLS["take_from!"] = get(CALLS, "take_from!", 0) + 1
    key = title(item(order))
    get(stock, key, 0) >= quantity(order) || throw(ArgumentError("violated: get(stock, key, 0) >= quantity(order)"))
    stock[key] -= quantity(order)
    return discounted(total(order), quantity(order) >= 10 ? 5 : 0)
end

function main()
    items = [Item("bolt", 15), Item("hinge", 240), Item("handle", 1199)]
    stock = Dict(title(one) => 40 for one in items)
    revenue = 0
    for round in 1:3
        for (i, one) in enumerate(items)
            revenue += take_from!(stock, Order(one, 4i))
        end
    end
    try
        take_from!(stock, Order(items[3], 50))
    catch e
        println(e.msg)
    end
    println("revenue: ", revenue / 100)
    for (key, count) in sort(collect(CALLS))
        println(rpad(key, 12), count)
    end
end

main()
