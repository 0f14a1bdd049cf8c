# The proleptic Gregorian calendar. Day 1 is 0001-01-01, a Monday.

export isleapyear, daysinmonth, daysinyear, January, February, March, April, May, June, July, August, September,
    October, November, December, Jan, Feb, Mar, Apr, Jun, Jul, Aug, Sep, Oct, Nov, Dec, Monday, Tuesday, Wednesday,
    Thursday, Friday, Saturday, Sunday, Mon, Tue, Wed, Thu, Fri, Sat, Sun

const January = 1
const February = 2
const March = 3
const April = 4
const May = 5
const June = 6
const July = 7
const August = 8
const September = 9
const October = 10
const November = 11
const December = 12

const Jan = January
const Feb = February
const Mar = March
const Apr = April
const Jun = June
const Jul = July
const Aug = August
const Sep = September
const Oct = October
const Nov = November
const Dec = December

const Monday = 1
const Tuesday = 2
const Wednesday = 3
const Thursday = 4
const Friday = 5
const Saturday = 6
const Sunday = 7

const Mon = Monday
const Tue = Tuesday
const Wed = Wednesday
const Thu = Thursday
const Fri = Friday
const Sat = Saturday
const Sun = Sunday

isleapyear(y::Integer) = y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)
daysinyear(y::Integer) = 365 + isleapyear(y)
daysinmonth(y::Integer, m::Integer) = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)[m] + (m == 2 && isleapyear(y))

# Counting years from March puts the leap day last, and then every five months have 153 days.
const MARCH_OF_YEAR_ZERO = -305
const DAYS_PER_400_YEARS = 146_097

function totaldays(y::Integer, m::Integer, d::Integer)
    years, months = m < 3 ? (y - 1, m + 9) : (y, m - 3)
    leap_days = fld(years, 4) - fld(years, 100) + fld(years, 400)
    return MARCH_OF_YEAR_ZERO + 365years + leap_days + (153months + 2) ÷ 5 + d - 1
end

function yearmonthday(day_number::Integer)
    cycles, rest = fldmod(day_number - MARCH_OF_YEAR_ZERO, DAYS_PER_400_YEARS)
    years = (rest - rest ÷ 1460 + rest ÷ 36_524 - rest ÷ 146_096) ÷ 365
    rest -= 365years + years ÷ 4 - years ÷ 100
    months = (5rest + 2) ÷ 153
    d = rest - (153months + 2) ÷ 5 + 1
    return months < 10 ? (400cycles + years, months + 3, d) : (400cycles + years + 1, months - 9, d)
end
