PRINT "never"
DO
    FOR n = 1 TO 3
LOOP
    NEXT
