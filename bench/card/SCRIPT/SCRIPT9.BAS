10 LET raw = RBGET(4, 900) + 37
20 IF raw < 4000 THEN 40
30 LET raw = raw - 4000
40 RBPUT(4, 900, raw)
50 LET level = raw / 40
60 LET smooth = RBGET(7, 902)
70 LET smooth = smooth + (level - smooth) * 0.2
80 RBPUT(7, 902, smooth)
90 LET pump = RBGET(2, 9)
100 IF smooth > 30 THEN 120
110 LET pump = 1
120 IF smooth < 70 AND RBGET(1, 253) = 0 THEN 140
130 LET pump = 0
140 RBPUT(2, 9, pump)
150 LET ticks = RBGET(6, 904)
160 RBPUT(6, 904, ticks + pump)
170 LET peak = RBGET(7, 906)
180 IF smooth <= peak THEN 200
190 LET peak = smooth
200 RBPUT(7, 906, peak)
