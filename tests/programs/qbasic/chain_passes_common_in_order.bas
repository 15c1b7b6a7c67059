DIM marks(2)
COMMON who$, marks(), total
who$ = "Ada": marks(2) = 7: total = 9: other = 1
OPEN "second.bas" FOR OUTPUT AS #1
PRINT #1, "COMMON SHARED pupil$, scores(), sum"
PRINT #1, "Show"
PRINT #1, "SUB Show: PRINT pupil$; scores(2); sum; other: END SUB"
CLOSE
CHAIN "second"
