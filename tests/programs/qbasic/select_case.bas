FOR n = 0 TO 9
    SELECT CASE n
        ' Remarks may stand before the first branch.
        CASE 1, 3 TO 4, IS > 8: PRINT "a";
        CASE IS < 1
            PRINT "b";
        CASE 2, 3
            SELECT CASE n * 2
                CASE 4: PRINT "c";
            END SELECT
        CASE 5
        CASE >= 8: PRINT "d";
        CASE ELSE: PRINT "e";
    END SELECT
NEXT
PRINT
SELECT CASE "melon"
    CASE "apple" TO "lime": PRINT "early"
    CASE "m" TO "n", "pear": PRINT "middle"
END SELECT
SELECT CASE Counted
    CASE 5, 4, 3, 2: PRINT "worked out again"
    CASE 1: PRINT "worked out once"
END SELECT

FUNCTION Counted STATIC
    calls = calls + 1
    Counted = calls
END FUNCTION
