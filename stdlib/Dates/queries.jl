# The parts of a date or time, and its place in the week, month and year.

export year, month, week, day, hour, minute, second, millisecond, microsecond, nanosecond, yearmonthday, yearmonth,
    monthday, dayofmonth, dayofweek, dayofyear, dayofquarter, quarterofyear, dayofweekofmonth, daysofweekinmonth,
    dayname, dayabbr, monthname, monthabbr

yearmonthday(x::Dated) = yearmonthday(days(x))
yearmonth(x::Dated) = front(yearmonthday(x))
monthday(x::Dated) = tail(yearmonthday(x))
year(x::Dated) = yearmonthday(x)[1]
month(x::Dated) = yearmonthday(x)[2]
day(x::Dated) = yearmonthday(x)[3]
quarter(x::Dated) = (month(x) + 2) ÷ 3
dayofmonth(x::Dated) = day(x)
quarterofyear(x::Dated) = quarter(x)

# An ISO week belongs to the year of its Thursday.
week(x::Dated) = (dayofyear(Date(x) + Day(Thursday - dayofweek(x))) + 6) ÷ 7

clock_part(x::Union{DateTime,Time}, Unit, count::Int) = value(Time(x)) ÷ unit_size(Unit) % count
hour(x::Union{DateTime,Time}) = clock_part(x, Hour, 24)
minute(x::Union{DateTime,Time}) = clock_part(x, Minute, 60)
second(x::Union{DateTime,Time}) = clock_part(x, Second, 60)
millisecond(x::Union{DateTime,Time}) = clock_part(x, Millisecond, 1000)
microsecond(t::Time) = clock_part(t, Microsecond, 1000)
nanosecond(t::Time) = clock_part(t, Nanosecond, 1000)

Year(x::Dated) = Year(year(x))
Quarter(x::Dated) = Quarter(quarter(x))
Month(x::Dated) = Month(month(x))
Week(x::Dated) = Week(week(x))
Day(x::Dated) = Day(day(x))
Hour(x::Union{DateTime,Time}) = Hour(hour(x))
Minute(x::Union{DateTime,Time}) = Minute(minute(x))
Second(x::Union{DateTime,Time}) = Second(second(x))
Millisecond(x::Union{DateTime,Time}) = Millisecond(millisecond(x))
Microsecond(t::Time) = Microsecond(microsecond(t))
Nanosecond(t::Time) = Nanosecond(nanosecond(t))

isleapyear(x::Dated) = isleapyear(year(x))
daysinyear(x::Dated) = daysinyear(year(x))
daysinmonth(x::Dated) = daysinmonth(yearmonth(x)...)
dayofweek(x::Dated) = mod(days(x) - 1, 7) + 1
dayofyear(y::Integer, m::Integer, d::Integer) = totaldays(y, m, d) - totaldays(y, 1, 0)
dayofyear(x::Dated) = dayofyear(yearmonthday(x)...)
dayofquarter(x::Dated) = days(x) - days(firstdayofquarter(x)) + 1
dayofweekofmonth(x::Dated) = (day(x) + 6) ÷ 7
daysofweekinmonth(x::Dated) = dayofweekofmonth(x) + (daysinmonth(x) - day(x)) ÷ 7

ismonday(x::Dated) = dayofweek(x) == Monday
istuesday(x::Dated) = dayofweek(x) == Tuesday
iswednesday(x::Dated) = dayofweek(x) == Wednesday
isthursday(x::Dated) = dayofweek(x) == Thursday
isfriday(x::Dated) = dayofweek(x) == Friday
issaturday(x::Dated) = dayofweek(x) == Saturday
issunday(x::Dated) = dayofweek(x) == Sunday

struct DateLocale
    months::Vector{String}
    months_abbr::Vector{String}
    days_of_week::Vector{String}
    days_of_week_abbr::Vector{String}
end

const ENGLISH = DateLocale(
    ["January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
        "December"],
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"],
    ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
)

const LOCALES = Dict{String,DateLocale}("english" => ENGLISH)

find_locale(locale::DateLocale) = locale
find_locale(name::AbstractString) = LOCALES[name]

dayname(x::Union{Integer,Dated}, locale) = find_locale(locale).days_of_week[x isa Dated ? dayofweek(x) : x]
dayabbr(x::Union{Integer,Dated}, locale) = find_locale(locale).days_of_week_abbr[x isa Dated ? dayofweek(x) : x]
monthname(x::Union{Integer,Dated}, locale) = find_locale(locale).months[x isa Dated ? month(x) : x]
monthabbr(x::Union{Integer,Dated}, locale) = find_locale(locale).months_abbr[x isa Dated ? month(x) : x]
dayname(x::Union{Integer,Dated}; locale=ENGLISH) = dayname(x, locale)
dayabbr(x::Union{Integer,Dated}; locale=ENGLISH) = dayabbr(x, locale)
monthname(x::Union{Integer,Dated}; locale=ENGLISH) = monthname(x, locale)
monthabbr(x::Union{Integer,Dated}; locale=ENGLISH) = monthabbr(x, locale)
