10 REM 4:00001 holds microamps from a 0 to 16 bar sensor.
20 REM Change it in the table, then Run. Try 2000.
30 LET current = RBGET(4, 1)
40 REM Below 3.6 mA the wire is broken: light relay 255
50 RBPUT(2, 255, 1)
60 IF current < 3600 THEN 120
70 RBPUT(2, 255, 0)
80 LET bar = (current - 4000) / 16000 * 16
90 RBPUT(7, 11, bar)
100 PRINT current / 1000, "mA is", bar, "bar"
110 GOTO 130
120 PRINT "Broken wire: the last good value is kept"
130 REM Done
