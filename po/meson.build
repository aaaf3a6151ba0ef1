# build-aux/update-translations refreshes POTFILES, LINGUAS and the template.
translations = []
if import('fs').read('LINGUAS').strip() != ''
  translations = i18n.gettext(meson.project_name(), preset: 'glib')[0]
endif

# What build-aux/run needs: everything but the tests.
if is_variable('horarium')
  alias_target('programs', horarium, horarium_cli, compiled_schemas, translations)
endif
