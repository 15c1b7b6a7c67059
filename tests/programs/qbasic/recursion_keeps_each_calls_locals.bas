PRINT Fib&(20); Ackermann(2, 3); Backwards$("stressed")
Nest 3, total: PRINT total
PRINT IsEven%(10); IsEven%(7)

FUNCTION Fib& (n%)
    IF n% < 2 THEN Fib& = n% ELSE Fib& = Fib&(n% - 1) + Fib(n% - 2)
END FUNCTION
FUNCTION Ackermann (m, n)
    SELECT CASE 0
        CASE m: Ackermann = n + 1
        CASE n: Ackermann = Ackermann(m - 1, 1)
        CASE ELSE: Ackermann = Ackermann(m - 1, Ackermann(m, n - 1))
    END SELECT
END FUNCTION
FUNCTION Backwards$ (s$)
    IF s$ <> "" THEN Backwards$ = Backwards$(MID$(s$, 2)) + LEFT$(s$, 1)
END FUNCTION
SUB Nest (depth, sum)
    DIM own(depth)
    own(depth) = depth
    FOR round = 1 TO 2
        IF depth > 1 THEN Nest depth - 1, inner
    NEXT
    sum = sum + inner + own(depth) + UBOUND(own)
END SUB
FUNCTION IsEven% (n%)
    IF n% = 0 THEN IsEven% = -1 ELSE IsEven% = IsOdd%(n% - 1)
END FUNCTION
FUNCTION IsOdd% (n%)
    IF n% > 0 THEN IsOdd% = IsEven%(n% - 1)
END FUNCTION
