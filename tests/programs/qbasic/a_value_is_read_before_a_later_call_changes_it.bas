x = 1
PRINT x + Raised(x) + x
DIM a(3): i = 1
a(i) = Raised(i)
PRINT a(1); a(2)
FUNCTION Raised (n)
    n = n + 1: Raised = 10
END FUNCTION
