' The work of ../programs/balls.bas, with GOSUB and global variables, for a peer that cannot call a SUB.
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

FOR t = 1 TO R
    FOR i = 1 TO 40
        GOSUB Place
    NEXT
    FOR frame = 1 TO 1000
        FOR i = 1 TO 40
            GOSUB Move
        NEXT
    NEXT
    total = 0
    FOR i = 1 TO 40
        total = total + balls(i).hits + balls(i).x
    NEXT
NEXT
PRINT total
END

Place:
balls(i).x = (i * 37) MOD 320
balls(i).y = (i * 53) MOD 200
balls(i).dx = (i MOD 7) + 1
balls(i).dy = (i MOD 5) + 1
balls(i).hits = 0
RETURN

Move:
balls(i).x = balls(i).x + balls(i).dx
balls(i).y = balls(i).y + balls(i).dy
IF balls(i).x < 0 OR balls(i).x > 319 THEN
    balls(i).dx = -balls(i).dx
    balls(i).hits = balls(i).hits + 1
END IF
IF balls(i).y < 0 OR balls(i).y > 199 THEN
    balls(i).dy = -balls(i).dy
    balls(i).hits = balls(i).hits + 1
END IF
RETURN
