10 REM Press Run. Then move the lamp and run it again.
20 LET lamp = -0.6
30 LET ink$ = ".:-=+*#%@@"
40 FOR y = -0.95 TO 1 STEP 0.1
50   FOR x = -1.3 TO 1 STEP 0.045
60     LET c$ = " "
70     IF x*x + y*y > 1 THEN 120
80     LET z = SQRT(1 - (x*x + y*y))
90     LET light = (x*lamp - y/2 + z) / SQRT(lamp*lamp + 1.25)
100    LET shade = (light + ABS(light)) / 2
110    LET c$ = MID$(ink$, INT(shade*shade*8.6) + 1, 1)
120    PRINT c$;
130  NEXT x
140  PRINT ""
150 NEXT y
