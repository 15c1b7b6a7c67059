' Plasma: the picture is drawn once, and only the palette moves. Any key ends it.
TYPE Ripple
  x AS SINGLE
  y AS SINGLE
  length AS SINGLE
END TYPE

DIM ripples(1 TO 3) AS Ripple, hues(255) AS LONG
RANDOMIZE TIMER
FOR i = 1 TO 3
  ripples(i).x = RND * 320: ripples(i).y = RND * 200: ripples(i).length = 16 + RND * 20
NEXT

SCREEN 13
FOR y = 0 TO 199
  FOR x = 0 TO 319
    PSET (x, y), 1 + INT(Height(ripples(), x, y) * 48 + 255) MOD 255
  NEXT
NEXT

DO
  phase = phase + .02
  Mix hues(), phase
  PALETTE USING hues(0)
  _DISPLAY
  _LIMIT 60
LOOP WHILE INKEY$ = ""

FUNCTION Height (ripples() AS Ripple, x, y)
  total = SIN((x + 2 * y) / 47)
  FOR i = LBOUND(ripples) TO UBOUND(ripples)
    total = total + SIN(SQR((x - ripples(i).x) ^ 2 + (y - ripples(i).y) ^ 2) / ripples(i).length)
  NEXT
  Height = total
END FUNCTION

' A VGA's hue has 64 levels each of red, green and blue.
SUB Mix (hues() AS LONG, phase)
  FOR i = 1 TO 255
    angle = i * 2 * _PI / 255 + phase
    hues(i) = Level&(angle) + 256 * Level&(angle + 1.2 + SIN(phase / 3)) + 65536 * Level&(angle + 3)
  NEXT
END SUB

FUNCTION Level& (angle)
  Level& = 31.5 + 31 * SIN(angle)
END FUNCTION
