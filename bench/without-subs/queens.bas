' The work of ../programs/queens.bas, with GOSUB and global variables, for a peer that cannot call a SUB.
CONST R = 200

TYPE Square
    row AS INTEGER
    column AS INTEGER
END TYPE

DIM queens(8) AS Square
DIM ways AS INTEGER, t AS INTEGER, row AS INTEGER, column AS INTEGER
DIM i AS INTEGER, apart AS INTEGER, safe AS INTEGER

FOR t = 1 TO R
    ways = 0
    row = 1
    GOSUB Fill
NEXT
PRINT ways
END

IsSafe:
safe = 0
i = 1
WHILE i < row
    apart = ABS(queens(i).column - column)
    IF apart = 0 OR apart = row - queens(i).row THEN RETURN
    i = i + 1
WEND
safe = -1
RETURN

Fill:
FOR column = 1 TO 8
    GOSUB IsSafe
    IF safe THEN
        queens(row).row = row
        queens(row).column = column
        IF row = 8 THEN
            ways = ways + 1
        ELSE
            row = row + 1
            GOSUB Fill
            row = row - 1
            column = queens(row).column
        END IF
    END IF
NEXT
RETURN
