core_sources += files(
)
subdir('papers')
