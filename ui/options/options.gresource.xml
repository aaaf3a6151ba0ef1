<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/options">
    <file>details.ui</file>
    <file>options-page.ui</file>
  </gresource>
</gresources>
