10 REM Start at 25 percent and stop at 75. In between the
20 REM pump stays as it is, so it does not chatter.
30 LET level = RBGET(7, 101)
40 LET pump = RBGET(2, 255)
50 IF level > 25 THEN 70
60 LET pump = 1
70 IF level < 75 AND RBGET(2, 256) = 0 THEN 90
80 LET pump = 0
90 IF pump = RBGET(2, 255) THEN 110
100 PRINT "Pump", pump, "at", INT(level), "percent"
110 RBPUT(2, 255, pump)
