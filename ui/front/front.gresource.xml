<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/front">
    <file>comparison.ui</file>
    <file>details.ui</file>
    <file>diagnosis.ui</file>
    <file>front-page.ui</file>
    <file>shortlist.ui</file>
    <file>value-tile.ui</file>
  </gresource>
</gresources>
