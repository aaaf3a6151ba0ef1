<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/front">
    <file>details.ui</file>
    <file>front-page.ui</file>
  </gresource>
</gresources>
