10 REM A Julia set, drawn coarse and then finer.
20 REM Small changes to CX and CY give new shapes.
30 CX = -.7885 : CY = .147 : LIMIT = 255
40 DIM INK$(LIMIT) : H$ = "0123456789ABCDEF"
50 DEF FN H$(V) = MID$(H$, V \ 16 + 1, 1) + MID$(H$, V MOD 16 + 1, 1)
60 DEF FN WAVE$(P) = FN H$(GLOW * (128 + 127 * SIN(N / 17 + P)))
70 FOR N = 0 TO LIMIT
80 GLOW = 1 - EXP(-N / 16)
90 INK$(N) = "#" + FN WAVE$(4.2) + FN WAVE$(5.4) + FN WAVE$(.7)
100 NEXT
110 INK$(LIMIT) = "#FFF8E8" : FILL ON : S = 16
120 FOR PY = 0 TO 319 STEP S
130 FOR PX = 0 TO 959 STEP S
140 X = (PX - 480) / 300 : Y = (PY - 320) / 300 : N = 0
150 XX = X * X : YY = Y * Y
160 Y = 2 * X * Y + CY : X = XX - YY + CX : N = N + 1
170 IF XX + YY < 4 THEN IF N < LIMIT THEN 150
180 REM The set is the same upside down
190 COLOR INK$(N) : RECT PX, PY TO PX + S, PY + S
200 RECT 960 - PX, 640 - PY TO 960 - PX - S, 640 - PY - S
210 NEXT PX, PY
220 S = S / 2 : IF S >= 1 THEN WAIT .15 : GOTO 120
