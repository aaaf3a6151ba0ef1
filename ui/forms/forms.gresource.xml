<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/horarium/Horarium/forms">
    <file>forms-dialog.ui</file>
  </gresource>
</gresources>
