if not get_option('window')
  subdir_done()
endif

i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)
i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: get_option('datadir') / 'metainfo',
)
install_data(app_id + '.xml', install_dir: get_option('datadir') / 'mime' / 'packages')

meson.add_install_script('refresh-caches.sh', get_option('datadir'))
