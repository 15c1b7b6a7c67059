TYPE Pupil
    mark AS LONG
END TYPE
DIM p AS Pupil
INPUT "Mark"; p.mark
INPUT n%, d#
Ask s$
PRINT p.mark; n%; d#; s$
SUB Ask (answer$)
    LINE INPUT "Say: "; answer$
END SUB
