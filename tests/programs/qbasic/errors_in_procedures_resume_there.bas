ON ERROR GOTO Failed
PRINT 100 + Share(0) + 1
10 Outer
PRINT "not here"
Recovered: PRINT "recovered"; ERR
Count 2
END
Failed: PRINT "error"; ERR; "near"; ERL; 1 + 2 * ERR
IF ERR = 11 THEN RESUME NEXT
RESUME Recovered
FUNCTION Share (ways)
    Share = 5
    Share = 10 / ways
END FUNCTION
SUB Outer
    Count -1
END SUB
SUB Count (n)
    IF n < 0 THEN ERROR 200
    PRINT n
END SUB
