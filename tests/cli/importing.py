"""Importing a few lines or sheets, and looking at what they became."""

import openpyxl
from harness import ask, rows, run, write


def take(*lines, answers=(), name="file.csv"):
    return take_file(write(name, *lines), *answers)


def take_file(path, *answers):
    return ask("import", "db", path, *(word for answer in answers for word in ("--answer", answer)))


def said(result):
    return "\n".join(note["text"] for note in result["warnings"] + result.get("receipt", []))


def sheet(name, *columns):
    run("export", "db", "data", "--data")
    return sorted("|".join(row.get(column, "") for column in columns)
                  for row in rows(f"data/{name}.csv"))


def table(point, *columns):
    run("export", "db", "table.csv", "--point", point)
    return sorted("|".join(row[column] for column in columns) for row in rows("table.csv"))


def placed(result, *columns):
    return table(result["point"], "Course", "Day", "Start", "End", *columns)


def workbook(sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in sheets.items():
        page = book.create_sheet(name)
        for line in lines:
            page.append(line)
    for name, cells in merged:
        book[name].merge_cells(cells)
    book.save("book.xlsx")
    return "book.xlsx"
