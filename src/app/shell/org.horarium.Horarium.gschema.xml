<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.horarium.Horarium" path="/org/horarium/Horarium/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <default>760</default>
      <summary>Height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window fills the screen</summary>
    </key>
    <key name="last-file" type="ay">
      <default>b''</default>
      <summary>The database to open at the start; empty for the one in the data folder</summary>
    </key>
    <key name="search-seconds" type="i">
      <range min="1" max="86400"/>
      <default>30</default>
      <summary>How long a search takes</summary>
    </key>
    <key name="search-settles" type="b">
      <default>true</default>
      <summary>Whether a search ends once its timetables stop improving</summary>
    </key>
  </schema>
</schemalist>
