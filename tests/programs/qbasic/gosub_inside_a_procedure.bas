GOSUB Start
PRINT "back"
END
Start: Work
RETURN
SUB Work
    GOSUB Inner
    PRINT "after"
    GOSUB Leaves
Inner: PRINT "inner": RETURN
Leaves: EXIT SUB
END SUB
