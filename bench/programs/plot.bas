10 LET R = 6
20 REM Plot every point of the screen R times, and add up the colours on a diagonal.
30 FOR T = 1 TO R
40 FOR Y = 0 TO 639
50 FOR X = 0 TO 959
60 COLOR (X + Y + T) MOD 16 : PLOT X, Y
70 NEXT X
80 NEXT Y
90 NEXT T
100 FOR Y = 0 TO 639 : C = C + PIXEL(Y, Y) : NEXT Y
110 PRINT C
