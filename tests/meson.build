subdir('fuzz')
subdir('unit')
subdir('board')
subdir('bench')
