# build-aux/update-translations refreshes POTFILES, LINGUAS and the template.
translations = []
if import('fs').read('LINGUAS').strip() != ''
  translations = i18n.gettext(meson.project_name(), preset: 'glib')[0]
endif
