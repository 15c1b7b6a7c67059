5 REM dialect: minibasic
10 REM Each point is shaded by how long it takes to escape
20 LET ink$ = "   ..,,::;;==++**##%%%%%%%%%%%@"
30 FOR row = -11 TO 11
40   FOR column = -48 TO 15
50     LET x = 0
60     LET y = 0
70     LET n = 1
80     LET t = x*x - y*y + column / 23
90     LET y = 2*x*y + row / 10
100    LET x = t
110    LET n = n + 1
120    IF x*x + y*y < 4 AND n < LEN(ink$) THEN 80
130    PRINT MID$(ink$, n, 1);
140  NEXT column
150  PRINT ""
160 NEXT row
