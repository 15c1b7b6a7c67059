10 REM every: 1s
20 REM Each pump lifts 30 L/s, and 1000 litres fill a metre.
30 LET pumps = RBGET(2, 255) + RBGET(2, 256)
40 LET level = level + (RBGET(4, 1) - 30 * pumps) / 1000
50 IF level <= 4 THEN 70
60 LET level = 4
70 RBPUT(7, 101, level)
