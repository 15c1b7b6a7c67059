10 REM A 4 to 20 mA sensor, in microamps, gives the level.
20 REM Below 3.6 mA its wire is broken.
30 LET raw = RBGET(4, 1)
40 LET fault = 1
50 IF raw < 3600 THEN 80
60 LET fault = 0
70 RBPUT(7, 101, (raw - 4000) / 160)
80 RBPUT(2, 256, fault)
