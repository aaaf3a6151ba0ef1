"""The 2019 competition's files, and the scorer against the judge of the reference data."""

import importlib.util
import random
import xml.etree.ElementTree as xml
from pathlib import Path

from harness import BUDGET, ROOT, ask, main, reference, refused, run, write

SMALL, SOLUTION = (ROOT / "tests/fuzz/seeds/xml/small.txt").read_text("utf-8").split("\n%\n")
KINDS = ["SameStart", "SameTime", "DifferentTime", "SameDays", "SameWeeks", "DifferentDays",
         "DifferentWeeks", "SameRoom", "DifferentRoom", "Overlap", "NotOverlap", "SameAttendees",
         "MinGap(6)", "WorkDay(30)", "Precedence", "MaxDays(2)", "MaxDayLoad(25)", "MaxBreaks(0,4)",
         "MaxBlock(20,6)"]


def costs(solution):
    """The student clashes, and the rest."""
    return list(ask("score", "db", "--timetable", solution)["values"].values())


def load_judge():
    spec = importlib.util.spec_from_file_location("judge", reference("judges/sectioning.py"))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.judge


def assert_agrees(judge, instance, solution):
    """With the instance in "db". Returns whether the solution is valid."""
    verdict = judge(Path(instance), Path(solution))
    valid = verdict["hard"] == 0
    score = ask("score", "db", "--timetable", solution, status=0 if valid else 1)
    assert not valid or sum(score["values"].values()) == verdict["cost"], (score["values"], verdict)
    return valid


def add(parent, tag, **attributes):
    return xml.SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})


def draw_time(draw):
    return {"days": draw.choice(["1010100", "0101000", "1000000", "0010000", "0100000", "0000001"]),
            "start": draw.randrange(96, 170, 6), "length": draw.choice([10, 15, 22]),
            "weeks": draw.choice(["11111", "11111", "11000", "00111", "01010", "00100"])}


def add_class(subpart, number, parent, draw):
    node = add(subpart, "class", id=number, limit=draw.choice([5, 8, 8, 8]))
    if parent is not None:
        node.set("parent", parent.get("id"))
    if draw.random() < 0.15:
        node.set("room", "false")
    else:
        for room in draw.sample(range(1, 13), 4):
            add(node, "room", id=room, penalty=draw.randrange(5))
    times = {(t["days"], t["start"], t["weeks"]): t for t in (draw_time(draw) for _ in range(5))}
    for time in times.values():
        add(node, "time", **time, penalty=draw.randrange(9))
    return node


def add_courses(courses, draw):
    """Returns how many classes there are."""
    classes = parts = configs = 0
    for number in range(1, 4):
        course = add(courses, "course", id=number)
        for _ in range(draw.randint(1, 2)):
            config = add(course, "config", id=(configs := configs + 1))
            parents = [None]
            for _ in range(draw.randint(1, 2)):
                subpart = add(config, "subpart", id=(parts := parts + 1))
                made = [add_class(subpart, classes + 1 + i, parents[i % len(parents)], draw)
                        for i in range(len(parents) + draw.randrange(2))]
                classes += len(made)
                parents = made if draw.random() < 0.6 else [None]
    return classes


def draw_instance(draw, required):
    """Has every kind of distribution as a cost, and the one that is `required` as a must too."""
    problem = xml.Element("problem", name="drawn", nrDays="7", nrWeeks="5", slotsPerDay="288")
    add(problem, "optimization", time=2, room=3, distribution=7, student=5)
    rooms = add(problem, "rooms")
    for number in range(1, 13):
        room = add(rooms, "room", id=number, capacity=1)
        for other in range(1, number):
            add(room, "travel", room=other, value=draw.choice([1, 3, 9]))
        if number == 1:
            add(room, "unavailable", **draw_time(draw))
    classes = add_courses(add(problem, "courses"), draw)
    distributions = add(problem, "distributions")
    for kind, must in [(kind, False) for kind in KINDS] + [(required, True)]:
        node = add(distributions, "distribution", type=kind,
                   **({"required": "true"} if must else {"penalty": draw.randint(1, 7)}))
        for number in draw.sample(range(1, classes + 1), 2 if must else min(classes, 5)):
            add(node, "class", id=number)
    students = add(problem, "students")
    for number in range(1, 7):
        student = add(students, "student", id=number)
        for course in draw.sample(range(1, 4), draw.randint(1, 3)):
            add(student, "course", id=course)
    return problem


def draw_classes(course, draw):
    """Now and then one is missing, or is not the child of the one before."""
    chosen = []
    for subpart in draw.choice(list(course)):
        fitting = [node for node in subpart if node.get("parent") in [None, *chosen]]
        if draw.random() > 0.01:
            chosen.append(draw.choice(fitting if fitting and draw.random() > 0.02
                                      else list(subpart))
                          .get("id"))
    return chosen


def draw_solution(problem, draw):
    solution = xml.Element("solution", name="drawn")
    placed = {}
    for node in problem.iterfind("courses/*/*/*/class"):
        time = draw.choice(node.findall("time"))
        place = {name: time.get(name) for name in ("days", "start", "weeks")}
        if rooms := node.findall("room"):
            place["room"] = draw.choice(rooms).get("id")
        placed[node.get("id")] = add(solution, "class", id=node.get("id"), **place)
    for student in problem.find("students"):
        for course in student:
            for number in draw_classes(problem.find(f"courses/*[@id='{course.get('id')}']"), draw):
                add(placed[number], "student", id=student.get("id"))
    return solution


def test_a_solution_costs_what_the_competition_charges():
    assert ask("import", "db", write("small.xml", SMALL))["warnings"] == []
    # Student 1 has 10 minutes for a way of 15. The rest is 2×3, 4, and 10×(3×2 // 2).
    assert costs(write("s.xml", SOLUTION)) == [5, 40]


def test_a_student_in_two_classes_of_a_part_makes_a_solution_invalid():
    run("import", "db", write("small.xml", SMALL.replace('limit="1"', 'limit="2"')))
    write("s.xml", SOLUTION.replace('"11"><student', '"11"><student id="1"/><student'))
    assert "1 does not have one class" in run("score", "db", "--timetable", "s.xml",
                                              status=1).stdout


def test_a_solution_comes_back_from_its_file():
    run("import", "db", write("small.xml", SMALL))
    ask("solve", "db", "--total", *BUDGET)
    run("export", "db", "best.xml")
    assert costs("best.xml") == [0, 0]
    assert [len(node) for node in xml.parse("best.xml").getroot()] == [2, 1, 1]
    run("import", "db", "best.xml")
    assert len(ask("timetables", "db")["timetables"]) == 1


def test_a_fault_in_a_file_is_named_with_its_line():
    for old, new, saying in [('type="NotOverlap"', 'type="Nearby"', ["28", "Nearby"]),
                             ('<room id="2" penalty', '<room id="7" penalty', ["18", "7"]),
                             ('days="0101000"', 'days="01"', ["14", "days"]),
                             ("</students>", "", ["bad.xml"])]:
        refused("import", "db", write("bad.xml", SMALL.replace(old, new)), saying=saying)


def test_an_entity_is_not_expanded():
    write("secret.txt", "hidden")
    text = SMALL.replace('format.dtd">', 'format.dtd" [<!ENTITY e SYSTEM "secret.txt">]>')
    refused("import", "db", write("bad.xml", text.replace('"small"', '"&e;"')), saying=["bad.xml"])


def test_published_solutions_score_as_the_judge_does():
    judge = load_judge()
    folder = reference("benchmarks/sectioning")
    for solution in sorted((folder / "solutions").iterdir()):
        instance = folder / (solution.name.split(".")[0] + ".xml.xz")
        run("import", "db", instance, "--term", solution.name)
        assert assert_agrees(judge, instance, solution) == ("invalid" not in solution.name)


def test_random_solutions_score_as_the_judge_does():
    judge = load_judge()
    verdicts = []
    for seed, kind in enumerate(KINDS):
        draw = random.Random(seed)
        problem = draw_instance(draw, kind)
        xml.ElementTree(problem).write("drawn.xml")
        run("import", "db", "drawn.xml", "--term", kind)
        for _ in range(12):
            xml.ElementTree(draw_solution(problem, draw)).write("solution.xml")
            verdicts.append(assert_agrees(judge, "drawn.xml", "solution.xml"))
    assert min(verdicts.count(True), verdicts.count(False)) > 30


main(globals())
