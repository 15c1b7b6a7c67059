' Counts the ways to place eight queens, with a SUB that calls itself and a record for each queen.
CONST R = 200

TYPE Square
    row AS INTEGER
    column AS INTEGER
END TYPE

DIM SHARED queens(8) AS Square
DIM SHARED ways AS INTEGER
DIM t AS INTEGER

FUNCTION IsSafe% (row AS INTEGER, column AS INTEGER)
    DIM i AS INTEGER, apart AS INTEGER
    IsSafe% = 0
    FOR i = 1 TO row - 1
        apart = ABS(queens(i).column - column)
        IF apart = 0 OR apart = row - queens(i).row THEN EXIT FUNCTION
    NEXT
    IsSafe% = -1
END FUNCTION

SUB Fill (row AS INTEGER)
    DIM column AS INTEGER
    FOR column = 1 TO 8
        IF IsSafe%(row, column) THEN
            queens(row).row = row
            queens(row).column = column
            IF row = 8 THEN
                ways = ways + 1
            ELSE
                Fill row + 1
            END IF
        END IF
    NEXT
END SUB

FOR t = 1 TO R
    ways = 0
    Fill 1
NEXT
PRINT ways
