10 REM Keep today's total, and note where the meter stands.
20 REM The meter is never cleared, so only one script writes it.
30 RBPUT(7, 107, RBGET(7, 105))
40 RBPUT(6, 103, RBGET(6, 101))
50 PRINT "The day's total was", RBGET(7, 107), "m3"
