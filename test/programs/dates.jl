# The calendar, periods, ranges, rounding, and dates as text.
using Dates
attempt(f) = try f() catch e; typeof(e) end
line(values...) = println(join(values, " | "))

leap_day, landing = Date(2024, 2, 29), DateTime(1969, 7, 20, 20, 17, 40)
line(leap_day, landing, Time(9, 5, 0, 250), Time(9, 0, 0, 0, 0, 0, Dates.PM), repr(leap_day), attempt(() -> Date(2023, 2, 29)))
line(dayname(leap_day), dayofyear(leap_day), week(Date(2021, 1, 3)), quarterofyear(landing), daysinmonth(Date(1900, 2)), isleapyear(2000))
line(leap_day + Year(1), Date(2024, 1, 31) + Month(1), leap_day - Date(2023, 2, 28), landing + Hour(4), Time(23) + Hour(2))
line(Week(1) + Day(2), canonicalize(Second(100_000)), Day(1) == Hour(24), Minute(Hour(2)), Day(9) ÷ Day(2), attempt(() -> Hour(Minute(90))))
line(length(Date(2024):Day(1):Date(2024, 12, 31)), collect(Date(2024, 1, 31):Month(1):Date(2024, 4, 1)), leap_day in Date(2024):Week(1):Date(2025))
line(floor(landing, Minute(15)), round(landing, Hour), ceil(leap_day, Month), lastdayofmonth(Date(2023, 2)), tonext(leap_day, Monday))
line(Dates.format(landing, "e, d U yyyy I:MM p"), Date("3/14/2015", dateformat"m/d/y"), tryparse(Date, "2015-13-01"), DateTime("2000-01-02T03:04"))
line(datetime2unix(DateTime(2001, 9, 9, 1, 46, 40)), unix2datetime(0), datetime2julian(DateTime(2000, 1, 1, 12)), today() > leap_day)
