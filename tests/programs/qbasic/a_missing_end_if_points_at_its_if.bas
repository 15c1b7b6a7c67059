PRINT "never"
FOR n = 1 TO 3
    IF n > 1 THEN
        IF n > 2 THEN
            PRINT n
    END IF
NEXT
