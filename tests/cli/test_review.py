"""The command `review`."""

from harness import ask, main, run


def test_a_review_lists_faults_that_no_rule_counts_by_todays_data():
    run("new", "db", "--example")
    run("review", "db", status=2)
    run("solve", "db", "--steps", "20000", "--seed", "1")
    review = ask("review", "db")
    single = next(finding for finding in review["findings"]
                  if (finding["fault"], finding["for"]) == ("single-class", "teachers"))
    assert single["wish"]["Rule"] == "no day with a single class" and single["names"]
    assert f" on {single['count']} of " in single["text"]
    assert single["detail"] in run("review", "db").stdout

    with open("rooms.csv", "w", encoding="utf-8") as rooms:
        rooms.write("Room,Seats\nLab 1,5\n")
    run("import", "db", "rooms.csv")
    first = ask("review", "db", status=1)["findings"][0]
    assert first["fault"] == "overfull" and "too few seats in Lab 1: 5" in first["detail"]


main(globals())
