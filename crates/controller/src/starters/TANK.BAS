10 REM every: 1s
20 REM A tank of 2000 litres. Relay 255 pumps 20 L/s in,
30 REM and 4:00001 says how many L/s are drawn off.
40 LET litres = litres + 20 * RBGET(2, 255) - RBGET(4, 1)
50 IF litres >= 0 THEN 70
60 LET litres = 0
70 IF litres <= 2000 THEN 90
80 LET litres = 2000
90 REM The level sensor, in percent
100 RBPUT(7, 101, litres / 20)
