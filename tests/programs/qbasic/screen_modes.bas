DIM seen$(1 TO 6)
SCREEN 11: seen$(1) = Size$
SCREEN 12: WIDTH 80, 60: LOCATE 60: seen$(2) = Size$ + STR$(CSRLIN)
SCREEN 13: seen$(3) = Size$
WIDTH 80: seen$(4) = Size$
WIDTH 40, 50: seen$(5) = Size$
SCREEN _NEWIMAGE(100, 40, 0): seen$(6) = Size$
FOR i = 1 TO 6: PRINT seen$(i): NEXT

FUNCTION Size$
  Size$ = STR$(_WIDTH) + STR$(_HEIGHT)
END FUNCTION
