<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/terms">
    <file compressed="true">compact/courses.csv</file>
    <file compressed="true">compact/designations.csv</file>
    <file compressed="true">compact/objectives.csv</file>
    <file compressed="true">compact/patterns.csv</file>
    <file compressed="true">compact/preferences.csv</file>
    <file compressed="true">compact/rooms.csv</file>
    <file compressed="true">compact/rules.csv</file>
    <file compressed="true">compact/sections.csv</file>
    <file compressed="true">compact/teachers.csv</file>
    <file compressed="true">compact/teaching.csv</file>
    <file compressed="true">compact/week.csv</file>
    <file compressed="true">example/courses.csv</file>
    <file compressed="true">example/designations.csv</file>
    <file compressed="true">example/objectives.csv</file>
    <file compressed="true">example/patterns.csv</file>
    <file compressed="true">example/preferences.csv</file>
    <file compressed="true">example/rooms.csv</file>
    <file compressed="true">example/rules.csv</file>
    <file compressed="true">example/sections.csv</file>
    <file compressed="true">example/teachers.csv</file>
    <file compressed="true">example/teaching.csv</file>
    <file compressed="true">example/week.csv</file>
  </gresource>
</gresources>
