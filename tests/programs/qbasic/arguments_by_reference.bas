DIM list(3)
n = 1: word$ = "a"
Bump n: CALL Bump(n): PRINT n
Bump (n): CALL Bump((n)): Bump n + 0: PRINT n
Bump list(2): PRINT list(2)
Grow word$: Grow (word$): PRINT word$
Twice n: PRINT n

SUB Bump (x)
    x = x + 1
END SUB
SUB Twice (y)
    Bump y: Bump y
END SUB
SUB Grow (s$)
    s$ = s$ + "b"
    MID$(s$, 1, 1) = "A"
END SUB
