n = 3
DIM a(n): ERASE a: DIM a(n + 1): PRINT UBOUND(a)
'$DYNAMIC
DIM b(2): ERASE b
ON ERROR GOTO Failed
b(1) = 1
DIM a(n)
END
Failed: PRINT ERR;: RESUME NEXT
