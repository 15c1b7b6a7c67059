10 REM A fractal tree: each branch splits in two.
20 REM Try other numbers in the next line.
30 DEPTH = 11 : SPREAD = .48 : SHRINK = .78
40 DIM X(20), Y(20), A(20), L(20), SIDE(20)
50 REM The sky at dusk, and the moon
60 COLOR "#141238" : FILL ON : RECT 0, 0 TO 960, 640
70 COLOR "#FF7A5905"
80 FOR H = 0 TO 420 STEP 6 : RECT 0, 0 TO 960, H : NEXT
90 COLOR "#FFFFFFB0"
100 FOR N = 1 TO 120
110 PEN RND(1) * 3 : PLOT RND(1) * 960, 640 - RND(1) * 340
120 NEXT
130 COLOR "#FFF3D006"
140 FOR R = 90 TO 250 STEP 8 : PEN R : PLOT 830, 530 : NEXT
150 COLOR "#FFF3D0" : PEN 84 : PLOT 830, 530
160 COLOR "#120C22" : ELLIPSE -200, -200 TO 1160, 56
170 D = 1 : X(0) = 440 : Y(0) = 44
180 A(1) = PI / 2 : L(1) = 118 : GOSUB 300
190 COLOR 15 : PRINT TAB(21, 26); "Run it again for a new tree"; : END
300 REM Draw branch D, then the two that it bears
310 X(D) = X(D - 1) + L(D) * COS(A(D))
320 Y(D) = Y(D - 1) + L(D) * SIN(A(D))
330 COLOR "#120C22" : PEN 36 * .71 ^ D
340 LINE X(D - 1), Y(D - 1) TO X(D), Y(D)
350 IF D = 5 THEN WAIT .1
360 IF D = DEPTH THEN 500
370 SIDE(D) = -1 : GOSUB 400
380 SIDE(D) = 1
400 TURN = SIDE(D) * SPREAD * (.4 + RND(1) * 1.1)
410 A(D + 1) = A(D) + TURN
420 L(D + 1) = L(D) * SHRINK * (.85 + RND(1) * .3)
430 D = D + 1 : GOSUB 300 : D = D - 1
440 RETURN
500 REM Blossom
510 FOR N = 1 TO 3
520 COLOR MID$("#FF8FB880#FFD0E090#E8559970", N * 9 - 8, 9)
530 PEN 4 + RND(1) * 7
540 PLOT X(D) + RND(1) * 22 - 11, Y(D) + RND(1) * 22 - 11
550 NEXT : RETURN
