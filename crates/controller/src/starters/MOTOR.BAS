10 REM every: 100ms
20 REM Input 256 says that the motor on relay 256 is running.
30 REM It follows the relay after 20 runs, which is 2 seconds.
40 LET command = RBGET(2, 256)
50 IF command = running THEN 90
60 LET waited = waited + 1
70 IF waited < 20 THEN 100
80 LET running = command
90 LET waited = 0
100 RBPUT(1, 256, running)
