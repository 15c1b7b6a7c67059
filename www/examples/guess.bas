10 REM Seven tries are always enough. Can you see how?
20 LET secret = RND(100) + 1
30 PRINT "I am thinking of a number from 1 to 100."
40 LET try = try + 1
50 PRINT "Try", STR$(try) + ": ";
60 INPUT guess
70 IF guess = secret THEN 150
80 IF try = 7 THEN 170
90 LET way$ = "Higher."
100 IF guess < secret THEN 120
110 LET way$ = "Lower."
120 PRINT way$
130 GOTO 40
150 PRINT "Yes! You found it on try", STR$(try) + "."
160 GOTO 180
170 PRINT "Out of tries. It was", STR$(secret) + "."
180 REM The end
