DIM SHARED everywhere
COMMON SHARED also AS INTEGER
CONST LIMIT = 3
DIM marks(2) AS LONG
everywhere = 1: also = 2: named = 3: hidden = 4: marks(1) = 5
Look
PRINT hidden; named
Hide 9
PRINT everywhere

SUB Look
    SHARED named, marks() AS LONG
    PRINT everywhere; also; named; hidden; marks(1); LIMIT
    hidden = 40: named = 30
END SUB
SUB Hide (everywhere)
    CONST LIMIT = 7
    PRINT everywhere; LIMIT
END SUB
