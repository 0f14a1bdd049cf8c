# The trigonometric and hyperbolic functions that are defined by others.

export sec, csc, cot, sech, csch, coth, secd, cscd, cotd, asec, acsc, acot, asech, acsch, acoth, asind, acosd, atand,
    asecd, acscd, acotd

sec(x::Number) = inv(cos(x))
csc(x::Number) = inv(sin(x))
cot(x::Number) = inv(tan(x))
sech(x::Number) = inv(cosh(x))
csch(x::Number) = inv(sinh(x))
coth(x::Number) = inv(tanh(x))
secd(x::Number) = inv(cosd(x))
cscd(x::Number) = inv(sind(x))
cotd(x::Number) = inv(tand(x))

asec(x::Number) = acos(inv(x))
acsc(x::Number) = asin(inv(x))
acot(x::Number) = atan(inv(x))
asech(x::Number) = acosh(inv(x))
acsch(x::Number) = asinh(inv(x))
acoth(x::Number) = atanh(inv(x))

asind(x::Number) = rad2deg(asin(x))
acosd(x::Number) = rad2deg(acos(x))
atand(x::Number) = rad2deg(atan(x))
asecd(x::Number) = rad2deg(asec(x))
acscd(x::Number) = rad2deg(acsc(x))
acotd(x::Number) = rad2deg(acot(x))
atand(y::Real, x::Real) = rad2deg(atan(y, x))
