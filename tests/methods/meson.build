subdir('papers')
