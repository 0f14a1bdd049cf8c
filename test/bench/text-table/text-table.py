# examples/text-table.jl in Python, where `try float(...)` is the way to ask.
import sys


def number_by_catch(field):
    try:
        return float(field)
    except ValueError:
        return None


def numeric_rows(number, path):
    rows = []
    with open(path) as lines:
        for line in lines:
            row = []
            fields = line.split()
            for field in fields:
                value = number(field)
                if value is None:
                    break
                row.append(value)
            if len(row) == len(fields):
                rows.append(row)
    return rows


rows = numeric_rows(number_by_catch, sys.argv[1])
mean = sum(row[1] for row in rows) / len(rows)
print(f"{len(rows)} numeric rows, with a mean temperature of {round(mean, 3)}")
