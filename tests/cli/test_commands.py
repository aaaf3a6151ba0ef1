"""Each command: its result, its JSON and its exit status."""

import json
import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import openpyxl
from harness import (BUDGET, PROGRAM, ROOT, SHEETS, Skip, ask, main, reference, refused, rows,
                     run, solved, values, write, write_term)

TOY = ["Name: Toy", "Courses: 2", "Rooms: 1", "Days: 2", "Periods_per_day: 2", "Curricula: 1",
       "Constraints: 0", "", "COURSES:", "A t1 2 2 30", "B t2 1 1 50", "", "ROOMS:", "r 40", "",
       "CURRICULA:", "q 2 A B", "", "UNAVAILABILITY_CONSTRAINTS:", "", "END."]


def test_every_command_has_help_and_is_documented():
    commands = re.findall(r"^  ([a-z]+)  +\S", run("--help").stdout, re.MULTILINE)
    manual = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
    man_page = (ROOT / "data/man/horarium-cli.1").read_text(encoding="utf-8")
    assert len(commands) > 20
    for command in commands:
        options = re.findall(r"^  (--[a-z-]+)", run(command, "--help").stdout, re.MULTILINE)
        assert "--json" in options
        assert f"`{command}" in manual, command
        assert re.search(rf"^\.BI? {command}\b", man_page, re.MULTILINE), command
        assert not [o for o in options if o not in manual], options


def test_bad_usage_gets_one_message_and_status_2():
    run("import", "db", write_term())
    for words, saying in [
        ([], "command is needed"),
        (["slove", "db"], "“solve”"),
        (["solve"], "solve DB"),
        (["solve", "db", "extra"], "solve DB"),
        (["solve", "missing"], "missing"),
        (["solve", "db", "--nonsense"], "--nonsense"),
        (["solve", "db", "--seconds", "nan"], "--seconds"),
        (["solve", "db", "--seconds", "0"], "--seconds"),
        (["solve", "db", "--steps", "-1"], "--steps"),
        (["solve", "db", "--seconds", "1", "--steps", "1"], "together"),
        (["solve", "db", "--threads", "two"], "--threads"),
        (["solve", "db", "--method", "magic"], "magic"),
        (["solve", "db", "--set", "magic=1"], "magic"),
        (["solve", "db", "--term", "Winter"], "Winter"),
        (["solve", "db", "--near", "7"], "7"),
        (["choose", "db", "best"], "best"),
        (["export", "db", "out.xlsx"], "no timetable"),
        (["export", "db", "out.csv", "--data"], "out.csv"),
        (["export", "db", "db", "--data"], "database itself"),
        (["compare", "db"], "--methods"),
        (["delete", "db"], "--term"),
        (["new", "other", "--template", "magic"], "magic"),
        (["import", "other", "term", "--term", " "], "empty"),
        (["import", "db", "term", "--mapping", "magic"], "magic"),
        (["import", "db", "term", "--delimiter", "::"], "--delimiter"),
        (["score", "db", "--point", "1", "--timetable", "a.csv"], "together"),
        (["export", "db", "a.xlsx", "--data", "--point", "1"], "together"),
        (["new", "db", "--copy", "Term 1", "--example"], "together"),
        (["compare", "db", "--methods", "anneal", "--runs", "0"], "--runs"),
        (["templates", "--workbook", "db"], ".xlsx"),
        (["bench", "absent.ctt", "--json"], "absent.ctt"),
    ]:
        refused(*words, saying=[saying])
    assert sorted(os.listdir()) == ["db", "term"]
    assert ask("front", "db")["points"] == []


def test_the_main_job_gives_the_same_values_at_every_stage():
    assert ask("import", "db", write_term())["classes"] == 8
    assert ask("check", "db")["obstacles"] == []
    front = ask("solve", "db", *BUDGET)
    assert front["objectives"][1] == {"name": "Teacher hours", "aim": "most"}
    assert 0 <= front["first_valid_seconds"] <= front["seconds"] and front["steps"] > 0
    assert len(front["points"]) > 1 and ask("front", "db")["points"] == front["points"]
    assert ask("export", "db", "out.csv")["point"] == front["balanced"]

    point = next(p for p in front["points"] if p["id"] != front["balanced"])
    run("choose", "db", point["id"])
    assert ask("export", "db", "out.csv")["point"] == point["id"]
    assert len(rows("out.csv")) == 8
    for words in [[], ["--point", point["id"]], ["--timetable", "out.csv"]]:
        score = ask("score", "db", *words)
        assert (score["hard"], score["unplaced"], score["values"]) == (0, 0, point["values"])
    assert "\n- " not in run("score", "db").stdout and "\n- " in run("score", "db", "--all").stdout


def test_export_picks_the_format_from_the_name():
    solved()
    for name, mark in [("a.XLSX", b"PK"), ("a.pdf", b"%PDF"), ("a.ics", b"BEGIN:VCALENDAR"),
                       ("a.fet", b"<fet")]:
        run("export", "db", name)
        assert mark in Path(name).read_bytes()[:100]
    refused("export", "db", "a.doc", saying=["a.doc", ".xlsx"])
    refused("export", "db", "a.pdf", "--paper", "napkin", saying=["--paper", "napkin"])

    run("export", "db", "b.xlsx", "--by", "teacher", "--only", "ada")
    sheets = openpyxl.load_workbook("b.xlsx").sheetnames
    assert "Ada" in sheets and "Ilgın" not in sheets and "1A" not in sheets
    run("export", "db", "calendars", "--calendars", "--by", "teacher")
    assert len(os.listdir("calendars")) == 2


def test_the_same_seed_and_steps_give_the_same_front():
    assert values(solved("a")) == values(solved("b"))
    run("export", "a", "a.csv")
    run("export", "b", "b.csv")
    assert rows("a.csv") == rows("b.csv")
    assert len(ask("solve", "a", *BUDGET, "--total")["points"]) == 1


def test_a_refused_import_changes_nothing_and_makes_no_file():
    wrong = write_term("wrong", rooms=SHEETS["rooms"] + ["202,Theory,9"],
                       teaching=SHEETS["teaching"][:2] + ["C1,1B,Nobody"])
    refused("import", "db", wrong, saying=["teaching.csv", "3", "Nobody"])
    assert not Path("db").exists()
    run("import", "db", write_term())
    before = Path("db").read_bytes()
    refused("import", "db", wrong, saying=["Nobody"])
    refused("import", "db", wrong, "--term", "New", saying=["Nobody"])
    refused("import", "db", "absent.csv", saying=["absent.csv"])
    assert Path("db").read_bytes() == before


def test_importing_again_updates_and_can_be_undone():
    run("import", "db", write_term())
    run("import", "db", write("rooms.csv", "Room,Kind,Seats", "101,Theory,99"))
    for step, seats in [(None, "99"), ("undo", "40"), ("redo", "99")]:
        assert step is None or ask(step, "db")["step"] == "Import"
        run("export", "db", "data", "--data")
        assert [room["Seats"] for room in rows("data/rooms.csv")] == [seats, "40"]
    refused("redo", "db", saying=["nothing to redo"])


def test_a_term_without_rules_gets_the_default_ones():
    write_term()
    os.remove("term/rules.csv")
    os.remove("term/objectives.csv")
    run("import", "db", "term")
    assert len(ask("solve", "db", *BUDGET)["objectives"]) >= 2


def test_a_mapping_is_remembered():
    run("import", "db", write_term())
    write("raum.csv", "Wo;Wieviel", "301;25")
    run("import", "db", "raum.csv", "--answer", "table=rooms", "--answer", "header=1",
        "--answer", "column:Wo=Room", "--answer", "column:Wieviel=Seats")
    [mapping] = ask("mappings", "db")["mappings"]
    run("import", "db", write("later.csv", "Wo;Wieviel", "302;26"))
    run("import", "db", write("last.csv", "Wo;Wieviel", "303;27"), "--mapping", mapping["name"])
    run("export", "db", "data", "--data")
    assert [room["Seats"] for room in rows("data/rooms.csv")][2:] == ["25", "26", "27"]


def test_an_imported_timetable_is_a_point_whose_faults_are_explained():
    run("import", "db", write_term())
    write("old.csv", "Course,Students,Day,Start,Room", "C1,1A,Monday,08:00,101",
          "C1,1B,Monday,08:00,IŞIK")
    point = ask("import", "db", "old.csv")["point"]
    score = ask("score", "db", "--point", point, status=1)
    [clash] = [v for v in score["violations"] if v["rule"] == "teacher clash"]
    assert (score["hard"], score["unplaced"]) == (1, 6)
    assert (clash["strength"], clash["amount"]) == ("must", 1) and "Ada" in clash["text"]
    assert ask("import", "db", "old.csv")["point"] == point
    run("publish", "db", "old.csv")
    assert ask("import", "db", "old.csv")["point"] != point
    assert [t["name"] for t in ask("timetables", "db")["timetables"]] == ["old.csv", "old.csv (2)"]


def test_a_competition_file_is_scored_solved_and_replaced_whole():
    assert ask("import", "db", write("toy.ctt", *TOY))["classes"] == 3
    write("toy.sol", "A r 0 0", "A r 1 0", "B r 0 1")
    # B lacks 10 seats, and the class on the second day is isolated, which costs 2.
    assert sum(ask("score", "db", "--timetable", "toy.sol")["values"].values()) == 12
    run("solve", "db", "--total", *BUDGET)
    run("export", "db", "best.sol")
    assert sum(ask("score", "db", "--timetable", "best.sol")["values"].values()) == 12
    write("toy.ctt", *[line.replace("A t1 2", "A t1 3") for line in TOY])
    again = ask("import", "db", "toy.ctt")
    assert again["classes"] == 4 and "whole term" in again["warnings"][0]["text"]


def test_import_options_overrule_the_defaults():
    write("toy.ctt", *TOY)
    write("toy.sol", "A r 0 0", "A r 1 0", "B r 0 1")
    run("import", "toy", "toy.ctt", "--formulation", "UD1")
    assert sum(ask("score", "toy", "--timetable", "toy.sol")["values"].values()) == 11
    refused("import", "toy", "toy.ctt", "--formulation", "UD9", saying=["UD9"])

    run("import", "db", write_term())
    Path("rooms.csv").write_bytes("Room\tKind\nЗал, 1\tTheory\n".encode("koi8-r"))
    run("import", "db", "rooms.csv", "--encoding", "KOI8-R", "--delimiter", "tab")
    run("export", "db", "data", "--data")
    assert rows("data/rooms.csv")[-1]["Room"] == "Зал, 1"


def test_what_is_unsupported_stops_an_import_unless_it_is_skipped():
    solved()
    run("export", "db", "a.fet")
    end = "</Time_Constraints_List>"
    write("a.fet", Path("a.fet").read_text(encoding="utf-8").replace(
        end, "<ConstraintMagic><Weight_Percentage>100</Weight_Percentage></ConstraintMagic>" + end))
    refused("import", "new", "a.fet", saying=["a.fet", "Magic", "--skip-unsupported"])
    listed = json.loads(run("import", "new", "a.fet", "--json", status=2).stdout)
    assert list(listed) == ["unsupported"] and not Path("new").exists()
    done = ask("import", "new", "a.fet", "--skip-unsupported")
    assert done["classes"] == 8 and done["unsupported"] == listed["unsupported"] != []


def test_an_impossible_term_gets_status_1_and_its_cause():
    run("import", "db", write_term(preferences=[
        "Teacher,Day,From,To,Level", "Ada,Monday,,,unavailable", "Ada,Tuesday,10:00,,unavailable"]))
    assert "Ada" in ask("check", "db", status=1)["obstacles"][0]["text"]
    result = ask("solve", "db", *BUDGET, status=1)
    assert result["first_valid_seconds"] is None and result["points"][0]["unplaced"] == 2
    assert len(result["unplaced_classes"]) == 2
    assert "Ada" in result["explanation"]["causes"][0]["text"]
    assert "explanation" not in ask("solve", "db", *BUDGET, "--explain-seconds", "0", status=1)


def test_a_published_timetable_outlives_a_change_and_is_planned_near():
    point = solved()["points"][0]
    run("publish", "db", point["id"])
    run("export", "db", "old.csv", "--point", "published")
    taken = next(row for row in rows("old.csv") if row["Course"] == "C2")
    run("import", "db", write("preferences.csv", "Teacher,Day,From,To,Level",
                              f"Ilgın,{taken['Day']},{taken['Start']},{taken['End']},unavailable"))
    assert ask("front", "db")["stale"]
    assert ask("score", "db", "--point", "published")["values"] == point["values"]
    assert ask("score", "db", "--point", "published", "--current", status=1)["hard"] == 1

    near = ask("solve", "db", "--near", "published", *BUDGET)
    assert len(near["objectives"]) == 4 and 1 <= len(near["changes"]) <= 2
    assert not ask("front", "db")["stale"]
    run("export", "db", "changes.xlsx", "--point", near["nearest"], "--changes-from", "published")
    cells = [cell for sheet in openpyxl.load_workbook("changes.xlsx") for row in sheet.values
             for cell in row]
    assert "Ilgın" in cells


def test_terms_are_made_named_deleted_and_brought_back():
    def names():
        return [(t["institution"], t["term"], t["last_used"]) for t in ask("terms", "db")["terms"]]

    run("import", "db", write_term(), "--institution", "Ünİ", "--term", "Spring")
    point = ask("solve", "db", *BUDGET)["balanced"]
    run("new", "db", "--term", "Autumn", "--copy", "spring")
    assert names() == [("Ünİ", "Spring", False), ("Ünİ", "Autumn", True)]
    assert ask("front", "db")["points"] == []
    refused("choose", "db", point, "--term", "Autumn", saying=["another term"])
    run("name", "db", point, "Final")
    run("rename", "db", "College", "--institution", "Ünİ")
    run("delete", "db", "--term", "Spring")
    assert names() == [("College", "Autumn", True)]
    run("undo", "db")
    assert ask("score", "db", "--term", "Spring", "--point", "final")["point"] == point
    assert names() == [("College", "Spring", True), ("College", "Autumn", False)]


def test_an_institution_goes_with_its_last_term():
    run("new", "db", "--institution", "Old", "--term", "Spring")
    run("new", "db", "--institution", "New", "--term", "Autumn")
    before = ask("terms", "db")
    run("delete", "db", "--term", "Spring")
    assert ask("rename", "db", "Old", "--institution", "New")["institution"] == "Old"
    run("delete", "db", "--institution", "Old")
    assert ask("terms", "db") == {"terms": []}
    for _ in range(3):
        run("undo", "db")
    assert ask("terms", "db") == before


def test_a_number_tells_its_term_and_changes_may_cross_terms():
    spring = solved()["balanced"]
    run("import", "db", write_term(rooms=["Room,Kind", "7,Theory"]), "--term", "Autumn")
    autumn = ask("solve", "db", *BUDGET)["balanced"]
    assert ask("score", "db", "--point", spring)["point"] == spring
    result = ask("export", "db", "changes.xlsx", "--changes-from", spring)
    assert (result["point"], result["stale"]) == (autumn, False)


def test_templates_start_a_term():
    template = ask("templates")["templates"][-1]["name"]
    run("new", "empty", "--template", template)
    refused("solve", "empty", saying=["no classes"])
    run("new", "full", "--template", template, "--example")
    assert ask("check", "full")["obstacles"] == []
    run("templates", "--workbook", "blank.xlsx")
    assert "rooms" in openpyxl.load_workbook("blank.xlsx").sheetnames


def test_methods_are_listed_and_compared():
    methods = ask("methods")["methods"]
    assert [method["name"] for method in methods] == (
        "anneal nsga2 nsga-sharing moga rectify ssma ma gals gsga egsga tabu hgats nsga2-jat paes "
        "eps-moea spea2 gs-nsga2 gs-paes gs-eps-moea gs-spea2").split()
    assert all(set(option) >= {"key", "default"} for m in methods for option in m["options"])
    run("import", "db", write_term())
    words = ["compare", "db", "--methods", "anneal,rectify", "--runs", "2", "--steps", "500"]
    assert "rectify" in run(*words).stdout and "rectify" in str(ask(*words))


def test_merge_keeps_what_no_point_beats_and_refuses_another_term():
    def costs(front):
        return {(v["Student hours"], -v["Teacher hours"], v["Unmet"]) for v in values(front)}

    run("import", "a", write_term())
    run("import", "b", write_term("turned", courses=[SHEETS["courses"][i] for i in (0, 2, 1)]))
    refused("merge", "a", "b", saying=["“b”", "no search"])
    found = set()
    for seed, name in enumerate("ab"):
        found |= costs(ask("solve", name, "--steps", "300", "--threads", "1", "--seed", seed))
    best = {p for p in found
            if not any(q != p and all(x <= y for x, y in zip(q, p)) for q in found)}
    merged = ask("merge", "a", "b")
    assert costs(merged) == best and len(merged["points"]) == len(best)

    run("import", "b", write("rooms.csv", "Room,Kind", "202,Theory"))
    run("solve", "b", *BUDGET)
    refused("merge", "a", "b", saying=["“b”", "differs"])
    assert ask("front", "a")["points"] == merged["points"]


def test_the_json_keeps_its_keys_and_each_is_documented():
    def has(result, keys):
        assert set(result) >= set(keys.split()), result
        assert not [key for key in result if f"`{key}`" not in manual], result
        return result

    manual = (ROOT / "docs/command-line.md").read_text(encoding="utf-8").split("## JSON")[1]
    front = "objectives points balanced chosen"
    search = front + " run seconds first_valid_seconds steps generations method seed stopped"
    totals = " hard unplaced values"
    has(ask("new", "db", "--term", "Empty"), "institution term")
    has(ask("import", "db", write_term(), "--term", "Full"),
        "institution term classes warnings unsupported")
    has(ask("check", "db"), "obstacles warnings")
    assert has(ask("front", "db"), front + " run stale")["run"] is None
    point = has(has(ask("solve", "db", *BUDGET), search)["points"][0], "id" + totals)["id"]
    has(ask("choose", "db", point), "chosen")
    assert has(ask("publish", "db"), "published")["published"] == point
    assert has(ask("name", "db", "chosen", " Final "), "point name")["name"] == "Final"
    score = has(ask("score", "db"), "point stale violations" + totals)
    for violation in score["violations"]:
        has(violation, "rule strength amount text objective")
    has(ask("export", "db", "a.csv"), "file point stale warnings")
    has(ask("backup", "db", "copy"), "file")
    has(ask("merge", "db", "copy"), front)
    has(ask("solve", "db", "--near", "Final", *BUDGET), search + " nearest changes")
    imported = has(ask("import", "db", "a.csv"), "point")["point"]
    has(has(ask("timetables", "db"), "timetables")["timetables"][1],
        "id name origin made chosen published" + totals)
    refused("delete", "db", "--point", point, saying=["imported or edited"])
    assert ask("delete", "db", "--point", imported) == {}
    assert ask("name", "db", point, "")["name"] == ""
    assert [(t["id"], t["name"]) for t in ask("timetables", "db")["timetables"]] == [(point, "")]
    has(ask("undo", "db"), "step")
    has(ask("redo", "db"), "step")
    has(ask("rename", "db", "Spring"), "institution term")
    has(has(ask("terms", "db"), "terms")["terms"][0], "institution term last_used")
    has(has(ask("restore", "db"), "backups")["backups"][0], "file made")
    has(ask("restore", "db", "copy"), "file")
    has(ask("mappings", "db"), "mappings")
    has(has(ask("templates"), "templates")["templates"][0], "name title summary")
    has(has(ask("methods"), "methods")["methods"][1], "name summary options")
    runs = has(ask("bench", "term", "--seeds", "2", "--solution", "b.csv", *BUDGET), "runs")["runs"]
    has(runs[0], "source seed steps points cost first_valid_seconds seconds moves_per_second "
        "peak_megabytes" + totals)
    assert [one["seed"] for one in runs] == [1, 2] and len(rows("b.csv")) == 8


def test_progress_shows_on_a_terminal():
    run("import", "db", write_term())
    ours, theirs = pty.openpty()
    subprocess.run([PROGRAM, "solve", "db", "--seconds", "0.7", "--threads", "1"], stderr=theirs,
                   stdout=subprocess.DEVNULL, check=True)
    assert re.search(rb"\d+%  \d+ valid timetable", os.read(ours, 4096))


def test_a_decimal_comma_and_turkish_change_no_value():
    def job(name, **options):
        run("import", name, "term", **options)
        front = ask("solve", name, *BUDGET, **options)
        for out in [".csv", ".xlsx"]:
            run("export", name, name + out, **options)
        run("export", name, name + "-data", "--data", **options)
        workbook = openpyxl.load_workbook(name + ".xlsx")
        widths = [workbook[sheet].column_dimensions["A"].width for sheet in ["1A", "Ada"]]
        assert all(width > 0 for width in widths)
        score = ask("score", name, "--timetable", name + ".csv", **options)["values"]
        return values(front), score, rows(name + ".csv"), rows(name + "-data/teachers.csv")

    if not shutil.which("localedef") or not Path("/usr/share/i18n/locales/tr_TR").exists():
        raise Skip("the package locales is missing")
    write_term()
    expected = job("plain")
    assert any(value % 1 for value in expected[1].values())
    for language in ["pt_BR", "tr_TR"]:
        subprocess.run(["localedef", "-i", language, "-f", "UTF-8", f"./{language}.UTF-8"],
                       check=True)
        env = {**os.environ, "LOCPATH": os.getcwd(), "LC_ALL": f"{language}.UTF-8"}
        assert subprocess.check_output(["locale", "decimal_point"], env=env) == b",\n"
        assert job(language, env=env) == expected
    assert job("ascii", env={**os.environ, "LC_ALL": "C"}) == expected


def test_the_committees_timetable_scores_as_published():
    assert ask("import", "db", reference("terms/aust"))["classes"] == 397
    score = ask("score", "db", "--timetable", reference("terms/aust-committee.csv"), status=1)
    assert [round(value, 2) for value in score["values"].values()] == [880.83, 576.67, 1443]
    assert score["unplaced"] == 3


main(globals())
