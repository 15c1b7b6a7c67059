10 REM Each turn is one second. A burn of 4 holds your speed.
20 LET height = 120
30 LET speed = 12
40 LET fuel = 90
50 PRINT "Touch down at 3 m/s or less. Burn 0 to 15."
60 PRINT ""
70 PRINT "|" + STRING$(" ", INT(height / 6)) + "<A"
80 PRINT INT(height + 0.5), "m up, falling", speed, "m/s,", fuel, "fuel"
90 LET burn = 0
100 IF fuel = 0 THEN 160
110 PRINT "Burn? ";
120 INPUT burn
130 IF burn >= 0 AND burn <= 15 AND burn <= fuel THEN 160
140 PRINT "Give 0 to 15, and no more than you have."
150 GOTO 110
160 LET fuel = fuel - burn
170 LET change = 2 - burn / 2
180 LET height = height - speed - change / 2
190 LET speed = speed + change
200 IF height > 0 THEN 60
210 PRINT ""
220 LET news$ = "A soft landing. Welcome to the Moon!"
230 IF speed <= 3 THEN 250
240 LET news$ = "You made a new crater at " + STR$(speed) + " m/s."
250 PRINT news$
