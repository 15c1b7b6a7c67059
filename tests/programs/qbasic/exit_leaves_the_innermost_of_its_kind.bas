DO
    FOR a = 1 TO 3
        DO
            FOR b = 1 TO 3
                IF b = 2 THEN EXIT FOR
            NEXT
            WHILE 1
                EXIT DO
            WEND
        LOOP
        PRINT a; b;
        IF a = 2 THEN EXIT DO
    NEXT
LOOP
PRINT "out"; a
