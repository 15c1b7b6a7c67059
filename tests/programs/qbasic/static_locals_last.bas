FOR n = 1 TO 3: Some: All: NEXT
SUB Some
    STATIC kept
    kept = kept + 1: fresh = fresh + 1: text$ = text$ + "x"
    PRINT kept; fresh; text$;
END SUB
SUB All STATIC
    DIM tally(1)
    tally(1) = tally(1) + 2
    PRINT tally(1)
END SUB
