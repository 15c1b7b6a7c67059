PRINT Depth&(60000)
FUNCTION Depth& (n&)
    IF n& > 0 THEN Depth& = 1 + Depth&(n& - 1)
END FUNCTION
