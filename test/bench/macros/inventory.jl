# A stock ledger that defines five macros. inventory.expanded.jl is the same program with each call written out.

macro record(name, fields...)
    members = [:($(field.args[1])::$(field.args[2])) for field in fields]
    getters = [:($(field.args[1])(x::$name) = x.$(field.args[1])) for field in fields]
    return esc(quote
        struct $name
            $(members...)
        end
        $(getters...)
    end)
end

macro require(condition)
    return :($(esc(condition)) || throw(ArgumentError($("violated: " * string(condition)))))
end

const CALLS = Dict{String,Int}()

macro counted(definition)
    signature, body = definition.args
    label = String(signature.args[1])
    return esc(Expr(:function, signature, :(CALLS[$label] = get(CALLS, $label, 0) + 1; $body)))
end

macro repeat(count, body)
    quote
        for round in 1:$(esc(count))
            $(esc(body))
        end
    end
end

macro cents_str(text)
    dollars, cents = split(text, '.')
    return 100 * parse(Int, dollars) + parse(Int, cents)
end

@record Item title::String price::Int
@record Order item::Item quantity::Int

@counted function total(order::Order)
    @require quantity(order) > 0
    return price(item(order)) * quantity(order)
end

@counted function discounted(amount, percent)
    @require 0 <= percent <= 100
    return amount - div(amount * percent, 100)
end

@counted function take_from!(stock, order)
    key = title(item(order))
    @require get(stock, key, 0) >= quantity(order)
    stock[key] -= quantity(order)
    return discounted(total(order), quantity(order) >= 10 ? 5 : 0)
end

function main()
    items = [Item("bolt", cents"0.15"), Item("hinge", cents"2.40"), Item("handle", cents"11.99")]
    stock = Dict(title(one) => 40 for one in items)
    revenue = 0
    @repeat 3 for (i, one) in enumerate(items)
        revenue += take_from!(stock, Order(one, 4i))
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
