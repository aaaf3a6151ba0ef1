core_sources += gnome.compile_resources('terms-resources', 'terms/terms.gresource.xml',
  source_dir: 'terms',
  c_name: 'hr_terms',
  extra_args: ['--internal'],
)

core_sources += gnome.compile_resources('page-resources', 'page/page.gresource.xml',
  source_dir: 'page',
  c_name: 'hr_page',
  extra_args: ['--internal'],
)

subdir('desktop')
subdir('man')
