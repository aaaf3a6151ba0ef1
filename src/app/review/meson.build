app_sources += files('second-look.c')
app_sources += gnome.compile_resources('review-resources', ui_dir / 'review/review.gresource.xml',
  source_dir: ui_dir / 'review',
  c_name: 'hr_review_ui',
)
