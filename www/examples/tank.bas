10 REM Pump from 30 up to 70 percent while input 253 is on.
20 REM Turn on Scan and watch the level in 4:00101.
30 LET level = RBGET(7, 101)
40 LET pump = RBGET(2, 255)
50 IF level > 30 THEN 70
60 LET pump = 1
70 IF level < 70 AND RBGET(1, 253) THEN 90
80 LET pump = 0
90 RBPUT(2, 255, pump)
100 REM Relay 256 is the low-level alarm
110 LET alarm = 1
120 IF level < 10 THEN 140
130 LET alarm = 0
140 RBPUT(2, 256, alarm)
150 REM A pretend tank, which always drains a little
160 LET level = level + 1.5 * pump - 0.5
170 IF level < 0 THEN 190
180 RBPUT(7, 101, level)
190 REM Done
