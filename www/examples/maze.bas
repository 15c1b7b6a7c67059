10 REM Dig each row in runs, and open every run upward once
20 LET width = 15
30 LET height = 10
40 DIM up(width)
50 FOR row = 1 TO height
60   LET sides$ = "|"
70   LET first = 1
80   FOR cell = 1 TO width
90     LET up(cell) = 0
100    LET wall$ = " "
110    IF cell < width AND (row = 1 OR RND(5) < 3) THEN 160
120    LET wall$ = "|"
130    LET door = first + INT(RND(1) * (cell - first + 1))
140    LET up(door) = 1
150    LET first = cell + 1
160    LET sides$ = sides$ + "   " + wall$
170  NEXT cell
180  FOR cell = 1 TO width
190    PRINT MID$("+---+   ", up(cell) * 4 + 1, 4);
200  NEXT cell
210  PRINT "+"
220  PRINT sides$
230 NEXT row
240 PRINT STRING$("+---", width - 1) + "+   +"
