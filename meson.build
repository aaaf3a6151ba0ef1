project('horarium', 'c',
  version: '1.0.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.horarium.Horarium'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('HR_APP_ID', app_id)
config.set_quoted('HR_VERSION', meson.project_version())
config.set_quoted('HR_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wwrite-strings', '-Wundef',
    '-Wformat=2', '-Wvla', '-Wpointer-arith', '-Wfloat-conversion', '-Wredundant-decls',
    # Callbacks have fixed signatures, tables leave fields out, and formats are translated.
    '-Wno-unused-parameter', '-Wno-missing-field-initializers', '-Wno-format-nonliteral',
    # Newer GNOME deprecates what the oldest supported system still needs.
    '-Wno-error=deprecated-declarations',
  ),
  language: 'c',
)

core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('sqlite3', version: '>= 3.37'),
  dependency('xlsxwriter'),
  dependency('libarchive'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
  dependency('libical'),
  dependency('pangocairo', include_type: 'system'),
  dependency('threads'),
  cc.find_library('m', required: false),
]

freexl = dependency('freexl', required: get_option('xls'))
if freexl.found()
  core_deps += freexl
  add_project_arguments('-DHR_HAVE_FREEXL', language: 'c')
endif

includes = include_directories('.', 'src')
core_sources = []

subdir('data')
subdir('icons')
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
