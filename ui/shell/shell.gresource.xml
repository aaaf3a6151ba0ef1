<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium">
    <!-- libadwaita loads a style sheet of this name by itself. -->
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/horarium/Horarium/shell">
    <file>help.ui</file>
    <file>new-term.ui</file>
    <file>shortcuts.ui</file>
    <file>sidebar.ui</file>
    <file>window.ui</file>
  </gresource>
  <!-- GTK finds the icon here when the program is not installed. -->
  <gresource prefix="/org/horarium/Horarium/icons">
    <file>scalable/apps/org.horarium.Horarium.svg</file>
  </gresource>
</gresources>
