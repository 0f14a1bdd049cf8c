# Sums, products, counts and tests of a whole collection.

export sum, prod, count, any, all

sum(f, itr; keywords...) = mapreduce(f, add_sum, itr; keywords...)
prod(f, itr; keywords...) = mapreduce(f, mul_prod, itr; keywords...)
sum(itr; keywords...) = mapreduce(identity, add_sum, itr; keywords...)
prod(itr; keywords...) = mapreduce(identity, mul_prod, itr; keywords...)
prod(strings::AbstractArray{<:Union{AbstractString,AbstractChar}}) = join(strings)

function count(f, itr; dims=:, init=0)
    f === identity && itr isa Union{Array{Bool},BitArray} && dims isa Colon && init isa Int && return init + count_true(itr)
    test = x -> f(x)::Bool
    return dims isa Colon ? fold_left(test, add_sum, init, itr) : reduce_dimensions(test, add_sum, init, itr, dims)
end
count(itr; keywords...) = count(identity, itr; keywords...)

count_true(bits::BitArray) = count_true(bits.flags)

# Each flag is a byte, so eight at a time are the set bits of a word.
function count_true(flags::Array{Bool})
    total, words = 0, length(flags) >> 3
    for i in 0:words-1
        total += count_ones(peek_memory(UInt64, flags.buffer, address_at(flags, 8i)))
    end
    for offset in 8words:length(flags)-1
        total += element_at(flags, offset)
    end
    return total
end

any(f, itr; dims=:) = dims isa Colon ? seek_verdict(f, itr, true) : reduce_dimensions(f, |, false, itr, dims)
all(f, itr; dims=:) = dims isa Colon ? seek_verdict(f, itr, false) : reduce_dimensions(f, &, true, itr, dims)
any(itr; dims=:) = any(identity, itr; dims)
all(itr; dims=:) = all(identity, itr; dims)

# Three-valued logic: one `decisive` answer settles the matter, and failing that a `missing` one leaves it open.
function seek_verdict(f, itr, decisive::Bool)
    verdict = !decisive
    for x in itr
        verdict = next_verdict(verdict, f(x), decisive)
        verdict === decisive && break
    end
    return verdict
end

function seek_verdict(f, t::Tuple, decisive::Bool)
    return fold_tuple((verdict, x) -> verdict === decisive ? verdict : next_verdict(verdict, f(x), decisive), !decisive, t)
end

function next_verdict(verdict, answer, decisive::Bool)
    answer isa Bool && return answer === decisive ? decisive : verdict
    return ismissing(answer) ? answer : throw_not_bool(answer)
end
