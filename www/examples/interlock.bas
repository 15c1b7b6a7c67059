10 REM A press that moves only while both hands are on buttons.
20 REM Flip inputs 253 and 254, then Run. Or turn on Scan.
30 LET left = RBGET(1, 253)
40 LET right = RBGET(1, 254)
50 REM Relay 256 drives the press
60 LET press = 1
70 IF left AND right THEN 90
80 LET press = 0
90 RBPUT(2, 256, press)
100 REM Relay 255 lights a warning while only one is held
110 LET warn = 1
120 IF left XOR right THEN 140
130 LET warn = 0
140 RBPUT(2, 255, warn)
