10 REM Frère Jacques, as a round for three voices.
20 REM Each pair in DATA is a MIDI note and its beats.
30 DIM NOTE(63), BEATS(63), FADE(3), INK(2), WAVE(2)
40 BEAT = .2 : AT = 0
50 READ NOTE(AT), BEATS(AT) : AT = AT + BEATS(AT)
60 IF AT < 64 THEN 50
70 FADE(0) = 1 : FADE(1) = .6 : FADE(2) = .4
80 FOR V = 0 TO 2 : READ INK(V), WAVE(V) : NEXT
90 COLOR 1 : PRINT TAB(28, 2); "Frère Jacques"
100 FOR NOW = 0 TO 95
110 FOR V = 0 TO 2
120 AT = NOW - V * 16
130 IF AT >= 0 AND AT < 64 THEN GOSUB 200
140 NEXT
150 WAIT (NOW + 1) * BEAT - TIME(1)
160 NEXT : END
200 REM Play and draw the note of voice V, if one starts
210 IF BEATS(AT) = 0 THEN RETURN
220 N = NOTE(AT) + 12 - V * 12
230 SOUND -N, BEATS(AT) * BEAT, FADE(), WAVE(V)
240 X = 50 + NOW * 9 : Y = (N - 38) * 12
250 COLOR INK(V) : PEN 8
260 LINE X, Y TO X + BEATS(AT) * 9 - 9, Y : RETURN
300 DATA 60,2, 62,2, 64,2, 60,2, 60,2, 62,2, 64,2, 60,2
310 DATA 64,2, 65,2, 67,4, 64,2, 65,2, 67,4
320 DATA 67,1, 69,1, 67,1, 65,1, 64,2, 60,2
330 DATA 67,1, 69,1, 67,1, 65,1, 64,2, 60,2
340 DATA 60,2, 55,2, 60,4, 60,2, 55,2, 60,4
350 REM Each voice's colour and wave
360 DATA 7,0, 10,1, 14,2
