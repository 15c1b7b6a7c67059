10 REM Relay 255 runs a motor, and 256 lights a trip lamp.
20 REM Variables do not last between runs, so the relays
30 REM themselves remember whether they are on.
40 LET start = RBGET(1, 253)
50 LET halt = RBGET(1, 254)
60 LET guard = RBGET(1, 255)
70 LET overload = RBGET(1, 256)
80 LET motor = RBGET(2, 255)
90 LET trip = RBGET(2, 256)
100 REM Stop clears a trip, unless its cause is still there
110 IF halt = 0 THEN 130
120 LET trip = 0
130 IF overload = 0 AND (guard OR motor = 0) THEN 150
140 LET trip = 1
150 REM Start holds itself in, and anything else drops it
160 LET running = 1
170 IF (start OR motor) AND guard AND halt + trip = 0 THEN 190
180 LET running = 0
190 RBPUT(2, 255, running)
200 RBPUT(2, 256, trip)
