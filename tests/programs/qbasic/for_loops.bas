FOR n = 5 TO 1: PRINT "never": NEXT: PRINT n
FOR x# = 1 TO 0 STEP -.5: PRINT x#;: NEXT: PRINT x#
FOR big& = 99999 TO 100001: PRINT big&;: NEXT: PRINT
n = 2: FOR n = 1 TO n + 1: PRINT n;: NEXT: PRINT
FOR i% = 1 TO 2.5: PRINT i%;: NEXT: PRINT
FOR a = 1 TO 2: FOR b = 1 TO 2: PRINT a * b;: NEXT b, a: PRINT
FOR n = 1 TO 10
    IF n = 2 THEN GOTO Aside
Back:
    n = n + 3
NEXT
PRINT n
END
Aside: GOTO Back
