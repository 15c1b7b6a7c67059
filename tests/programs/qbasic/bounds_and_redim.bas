DIM a(-2 TO 2, 10 TO 11) AS INTEGER, word$(1 TO 2)
a(-2, 10) = 1: a(2, 11) = 2
PRINT LBOUND(a); UBOUND(a); LBOUND(a, 2); UBOUND(a, 2); a(-2, 10) + a(2, 11); LBOUND(word$)
REDIM b(3): b(3) = 9
Resize b(), 5
PRINT LBOUND(b); UBOUND(b); b(3)
PRINT UBOUND(never)
a(3, 10) = 0
SUB Resize (list(), size)
    REDIM list(2 TO size)
END SUB
