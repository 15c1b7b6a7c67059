FOR n = 1 TO 4
    IF n = 1 THEN
        PRINT "one";
    ELSEIF n = 2 THEN ' a remark does not make it a one-line IF
        PRINT "two";
        IF n > 0 THEN PRINT "!"; ELSE PRINT "?";
    ELSEIF n = 3 THEN PRINT "three";
    ELSE PRINT "many";: PRINT "!";
        IF n = 4 THEN
            PRINT "four";
        ENDIF
    END IF
    PRINT
NEXT
IF 0 THEN
ELSE
    PRINT "an empty branch"
END IF
