subdir('fuzz')
subdir('unit')
subdir('board')
