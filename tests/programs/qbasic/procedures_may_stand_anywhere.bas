FUNCTION Twice (n)
    Twice = n * Factor
END FUNCTION
DIM SHARED Factor
Factor = 2
PRINT Twice(4); Answer; Answer()
FUNCTION Answer
    Answer = 42
END FUNCTION
PRINT "below"
