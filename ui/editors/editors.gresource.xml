<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/editors">
    <file>cell-editor.ui</file>
    <file>form.ui</file>
    <file>list-editor.ui</file>
    <file>next-step.ui</file>
    <file>painter.ui</file>
    <file>picker.ui</file>
    <file>slot-setup.ui</file>
    <file>style.css</file>
    <file>table.ui</file>
    <file>week-editor.ui</file>
    <file>week-setup.ui</file>
    <file>wish-dialog.ui</file>
  </gresource>
</gresources>
