<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/review">
    <file>second-look.ui</file>
  </gresource>
</gresources>
