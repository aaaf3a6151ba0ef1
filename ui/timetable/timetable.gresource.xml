<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/timetable">
    <file>board-view.ui</file>
    <file>changes-panel.ui</file>
    <file>class-panel.ui</file>
    <file>date-row.ui</file>
    <file>export-dialog.ui</file>
    <file>owner-checklist.ui</file>
    <file>free-panel.ui</file>
    <file>kept-bar.ui</file>
    <file>style.css</file>
    <file>timetable-page.ui</file>
    <file>week-view.ui</file>
  </gresource>
</gresources>
