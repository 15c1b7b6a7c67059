10 REM every: 100ms
20 REM 4:00203 follows 4:00201 as a temperature follows its
30 REM heater: it goes 63 percent of the way in tau seconds.
40 LET tau = 30
50 LET share = 1 - EXP(-0.1 / tau)
60 LET lagged = lagged + (RBGET(7, 201) - lagged) * share
70 RBPUT(7, 203, lagged)
