DEFINT A-C: DEFLNG L: DEFDBL D: DEFSTR S
DIM apple AS SINGLE, n AS INTEGER, text AS STRING
a = 2.6: apple = 2.6: l = 100000.4: d = 1# / 3: s = "s": n = 1.5: text = "t"
n$ = "another": a! = .5
PRINT a; a%; a!; apple; l; d; s$; n%; text$; n$
Show
DEFSNG A-Z
SUB Show
    b = 2.5: PRINT b
END SUB
