x = 16777216
PRINT x + 1 + 1 - x; (x + 1) - x
tenth = .1
PRINT tenth = .1; tenth - .1; 1 / 3 = CSNG(1 / 3#)
