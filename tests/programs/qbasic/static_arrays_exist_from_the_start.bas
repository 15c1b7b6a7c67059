GOTO Begin
DIM skipped(50)
Begin: skipped(50) = 1
FOR n = 1 TO 2
    DIM again(3)
    again(1) = again(1) + 1
NEXT
PRINT again(1)
ERASE again: PRINT again(1); UBOUND(again)
CLEAR: PRINT skipped(50)
