10 LET R = 1000
20 REM Count the degrees at which a sum of waves is high, R times.
30 DEF FNW(X) = SIN(X) + COS(3 * X) / 2 + ATN(X) / 4
40 DEF FNR(D) = D * 3.14159 / 180
50 FOR T = 1 TO R
60 LET C = 0
70 FOR D = 1 TO 3600
80 IF FNW(FNR(D / 10)) < .8 THEN 100
90 LET C = C + 1
100 NEXT D
110 NEXT T
120 PRINT C
