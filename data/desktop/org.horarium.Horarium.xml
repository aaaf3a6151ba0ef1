<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-horarium">
    <comment>Horarium database</comment>
    <comment xml:lang="bn">Horarium ডেটাবেস</comment>
    <comment xml:lang="pt">Base de dados do Horarium</comment>
    <comment xml:lang="tr">Horarium veritabanı</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="org.horarium.Horarium"/>
    <glob pattern="*.horarium"/>
    <magic priority="60">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="Hora"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
