"""Published versions, and what publishing warns of."""

from harness import BUDGET, ask, main, rows, run, solved, write


def test_every_published_version_is_kept_and_publishing_warns_by_the_data_of_today():
    first = solved()["points"][0]["id"]
    second = ask("solve", "db", *BUDGET)["points"][0]["id"]
    assert ask("publish", "db", first) == {"published": first, "version": 1, "warnings": []}
    assert ask("publish", "db", first)["version"] == 1
    run("export", "db", "second.csv", "--point", second)
    held = rows("second.csv")[0]
    write("closed/availability.csv",
          f"Room,Day,From,To,Level\n{held['Room']},{held['Day']},00:00,23:00,unavailable")
    run("import", "db", "closed")
    told = ask("publish", "db", second)
    assert told["version"] == 2
    assert {warning["rule"] for warning in told["warnings"]} == {"room unavailable"}
    listed = ask("timetables", "db")
    assert [(point["id"], point["published"]) for point in listed["timetables"]] == sorted(
        [(first, False), (second, True)])
    assert [(row["version"], row["point"]) for row in listed["versions"]] == [
        (1, first), (2, second)]
    assert all(row["date"] for row in listed["versions"])
    run("undo", "db")
    assert [row["point"] for row in ask("timetables", "db")["versions"]] == [first]


main(globals())
