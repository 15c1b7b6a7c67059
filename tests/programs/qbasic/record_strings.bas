TYPE Pupil
    called AS STRING
    mark AS INTEGER
END TYPE
DIM class(1 TO 2) AS Pupil, best AS Pupil
class(1).called = "Ada": class(2).called = "Bo"
best = class(1)
Rename best
SWAP class(1), class(2)
PRINT best.called; LEN(best.called); class(1).called; class(2).called

SUB Rename (p AS Pupil)
    DIM own AS Pupil
    own = p
    p.called = own.called + " the first"
END SUB
