10 REM Ribbons of light. Esc ends it.
20 REM A veil of transparent black makes the trails.
30 DIM X(3), Y(3), INK$(2)
40 FOR R = 0 TO 2 : READ INK$(R) : NEXT
50 DATA "#FF4FA3", "#3FD7FF", "#FFD84F"
60 COLOR "#00000010" : FILL ON : RECT 0, 0 TO 960, 640
70 T = TIME(1) / 2 : FILL OFF : PEN 2
80 FOR R = 0 TO 2
90 FOR C = 0 TO 3
100 P = T + R * 2.1 + C * PI / 2
110 X(C) = 480 + 290 * SIN(P) + 170 * COS(T * 1.7 + C + R)
120 Y(C) = 320 + 190 * COS(P) + 115 * SIN(T * 2.3 + C * R)
130 NEXT
140 COLOR INK$(R) : POLY X(), Y()
150 NEXT
160 WAIT 1 / 60
170 IF INKEY$(0) <> CHR$(27) THEN 60
