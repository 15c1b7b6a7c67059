ship& = _LOADIMAGE("ship.png")
PRINT ship&
SCREEN 13
_PUTIMAGE , ship&
