' Towers of Hanoi, solved by a SUB that calls itself. Step into it to see the calls pile up.
DEFINT A-Z
CONST DISCS = 6, GROUND = 380, THICKNESS = 28, LIFT = 130, SPEED = 14

TYPE Disc
  x AS INTEGER
  y AS INTEGER
END TYPE

DIM SHARED disc(1 TO DISCS) AS Disc, pile(1 TO 3), moves

SCREEN 12
PALETTE 0, Hue&(4, 6, 14)
FOR n = DISCS TO 1 STEP -1
  PALETTE n, Hue&(63 - 8 * (n - 1), 22 + 5 * n, 12 + 8 * n)
  pile(1) = pile(1) + 1
  disc(n).x = PegX(1): disc(n).y = GROUND - pile(1) * THICKNESS
NEXT
Solve DISCS, 1, 3, 2
LOCATE 28, 32: PRINT "Done in"; moves; "moves"

' Moves a tower by getting all but its largest disc out of the way.
SUB Solve (count, source, target, spare)
  IF count = 0 THEN EXIT SUB
  Solve count - 1, source, spare, target
  Carry disc(count), source, target
  Solve count - 1, spare, target, source
END SUB

SUB Carry (d AS Disc, source, target)
  pile(source) = pile(source) - 1: pile(target) = pile(target) + 1
  moves = moves + 1
  Glide d.y, LIFT
  Glide d.x, PegX(target)
  Glide d.y, GROUND - pile(target) * THICKNESS
END SUB

' The coordinate is passed by reference, so changing it moves the disc.
SUB Glide (coordinate, goal)
  DO UNTIL coordinate = goal
    IF ABS(goal - coordinate) < SPEED THEN coordinate = goal ELSE coordinate = coordinate + SPEED * SGN(goal - coordinate)
    DrawTowers
  LOOP
END SUB

SUB DrawTowers
  CLS
  LOCATE 4, 30: PRINT "Move"; moves; "of"; 2 ^ DISCS - 1
  LINE (20, GROUND)-(619, GROUND + 14), 8, BF
  FOR peg = 1 TO 3
    LINE (PegX(peg) - 4, GROUND - (DISCS + 1) * THICKNESS)-(PegX(peg) + 4, GROUND - 1), 7, BF
  NEXT
  FOR n = 1 TO DISCS
    half = 16 + 12 * n
    LINE (disc(n).x - half, disc(n).y + 4)-STEP(2 * half, THICKNESS - 10), n, BF
    LINE (disc(n).x - half + 4, disc(n).y)-STEP(2 * half - 8, THICKNESS - 2), n, BF
  NEXT
  _DISPLAY
  _LIMIT 60
END SUB

FUNCTION PegX (peg)
  PegX = peg * 200 - 80
END FUNCTION

FUNCTION Hue& (red, green, blue)
  Hue& = 65536 * blue + 256 * green + red
END FUNCTION
