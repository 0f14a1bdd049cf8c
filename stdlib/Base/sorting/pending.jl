export prevfloat, floatmax, Filter, something, Rational, Iterators, ismissing, Dict, eachslice, gcd, gcdx, Float16, get!, //, zip
