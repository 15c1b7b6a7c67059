TYPE Point2
    x AS INTEGER
    y AS SINGLE
END TYPE
TYPE Ship
    name AS STRING * 5
    at AS Point2
    fuel AS DOUBLE
END TYPE
DIM one AS Ship, fleet(1 TO 3) AS Ship, spot AS Point2
one.name = "Nostromo": one.at.x = 2.5: one.at.y = 2.5: one.fuel = 1# / 3
fleet(2) = one
one.at.x = 9
PRINT fleet(2).name; fleet(2).at.x; fleet(2).at.y; fleet(2).fuel; LEN(one)
spot = one.at: fleet(3).at = spot
SWAP fleet(2), fleet(3)
PRINT fleet(2).at.x; fleet(3).at.x
Move fleet(2).at: Rename fleet(): Bump one.at.x
PRINT fleet(2).at.x; fleet(1).name; "|"; one.at.x
plain.dotted = 4: PRINT plain.dotted

SUB Move (p AS Point2)
    DIM copy AS Point2
    copy = p: copy.x = copy.x + 1: p = copy
END SUB
SUB Rename (ships() AS Ship)
    ships(LBOUND(ships)).name = "Ab"
END SUB
SUB Bump (n%)
    n% = n% + 1
END SUB
