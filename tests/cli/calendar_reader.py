"""A calendar program, as far as the tests need one. It knows zones only from the file."""

import io
import re
from datetime import timezone
from pathlib import Path

import icalendar
from dateutil import rrule, tz


def read_events(path):
    """{UID: (sequence, cancelled, summary, location, [(start, end) in UTC])}"""
    text = Path(path).read_bytes().decode("utf-8")
    definition = re.search("BEGIN:VTIMEZONE.*END:VTIMEZONE", text, re.S)
    zone = tz.tzical(io.StringIO(definition[0])).get() if definition else timezone.utc
    events = {}
    for event in icalendar.Calendar.from_ical(text).walk("VEVENT"):
        start, end = (event[name].dt.replace(tzinfo=None) for name in ("DTSTART", "DTEND"))
        lists = event.get("EXDATE", [])
        skipped = {date.dt.replace(tzinfo=None)
                   for dates in (lists if isinstance(lists, list) else [lists])
                   for date in dates.dts}
        times = [tuple(moment.replace(tzinfo=zone).astimezone(timezone.utc)
                       for moment in (day, day + (end - start)))
                 for day in rrule.rrulestr(event["RRULE"].to_ical().decode(), dtstart=start)
                 if day not in skipped]
        assert event["UID"] not in events
        events[str(event["UID"])] = (int(event["SEQUENCE"]), event.get("STATUS") == "CANCELLED",
                                     str(event["SUMMARY"]), str(event.get("LOCATION", "")), times)
    return events


class Diary:
    """Takes a known event only with a higher sequence, and never drops one by itself."""

    def __init__(self):
        self.events = {}

    def take(self, path):
        for uid, event in read_events(path).items():
            if uid not in self.events or event[0] > self.events[uid][0]:
                self.events[uid] = event

    def classes(self):
        return sorted((summary.split()[0], room, *time)
                      for _, cancelled, summary, room, times in self.events.values()
                      for time in times if not cancelled)
