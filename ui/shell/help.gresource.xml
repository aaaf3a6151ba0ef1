<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/help">
    <file>adjusting.md</file>
    <file>entering.md</file>
    <file>glossary.md</file>
    <file>guide.md</file>
    <file>importing.md</file>
    <file>printing.md</file>
    <file>recipes.md</file>
    <file>rules.md</file>
    <file>second-look.md</file>
    <file>sheets.md</file>
    <file>storage.md</file>
    <file>wish-forms.md</file>
    <file>images/export.png</file>
    <file>images/import.png</file>
    <file>images/options.png</file>
    <file>images/teachers.png</file>
    <file>images/timetable.png</file>
    <file>images/welcome.png</file>
  </gresource>
</gresources>
