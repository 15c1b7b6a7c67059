Outer 2, result$: PRINT result$

SUB Outer (depth, text$)
    DIM items(1)
    IF depth > 0 THEN Relay depth - 1, mine$
    text$ = "(" + mine$ + ")"
END SUB
SUB Relay (depth, text$)
    Outer depth, text$
    text$ = text$ + "."
END SUB
