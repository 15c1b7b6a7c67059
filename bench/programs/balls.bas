' Forty balls bounce in a box. Each is a record, which a SUB moves in place.
CONST R = 300

TYPE Ball
    x AS INTEGER
    y AS INTEGER
    dx AS INTEGER
    dy AS INTEGER
    hits AS LONG
END TYPE

DIM balls(40) AS Ball
DIM t AS INTEGER, i AS INTEGER, frame AS INTEGER, total AS LONG

SUB Place (b AS Ball, n AS INTEGER)
    b.x = (n * 37) MOD 320
    b.y = (n * 53) MOD 200
    b.dx = n MOD 7 + 1
    b.dy = n MOD 5 + 1
    b.hits = 0
END SUB

SUB Move (b AS Ball)
    b.x = b.x + b.dx
    b.y = b.y + b.dy
    IF b.x < 0 OR b.x > 319 THEN
        b.dx = -b.dx
        b.hits = b.hits + 1
    END IF
    IF b.y < 0 OR b.y > 199 THEN
        b.dy = -b.dy
        b.hits = b.hits + 1
    END IF
END SUB

FOR t = 1 TO R
    FOR i = 1 TO 40
        Place balls(i), i
    NEXT
    FOR frame = 1 TO 1000
        FOR i = 1 TO 40
            Move balls(i)
        NEXT
    NEXT
    total = 0
    FOR i = 1 TO 40
        total = total + balls(i).hits + balls(i).x
    NEXT
NEXT
PRINT total
