' Fruit slice: swipe through the fruit, and keep away from the bombs.
DEFINT I
CONST SIDE = 480, GRAVITY = .14, BOMB = 4, TRAIL = 9
CONST LASTPIECE = 23, LASTDROP = 159

TYPE Piece
  x AS SINGLE
  y AS SINGLE
  dx AS SINGLE
  dy AS SINGLE
  angle AS SINGLE
  radius AS SINGLE ' 0 while the slot is free
  kind AS INTEGER
  isCut AS INTEGER
END TYPE

TYPE Drop
  x AS SINGLE
  y AS SINGLE
  dx AS SINGLE
  dy AS SINGLE
  life AS INTEGER
  kind AS INTEGER
END TYPE

DIM SHARED pieces(LASTPIECE) AS Piece, drops(LASTDROP) AS Drop
DIM SHARED skin(BOMB) AS LONG, flesh(BOMB) AS LONG
DIM SHARED trailX(TRAIL), trailY(TRAIL)
DIM SHARED sky AS LONG, font AS LONG
DIM SHARED score AS LONG, best AS LONG, lives AS INTEGER, flash AS INTEGER, rest AS INTEGER

RANDOMIZE TIMER
MakeFont
SCREEN _NEWIMAGE(SIDE, SIDE, 32)
_TITLE "Fruit slice"
FOR i = 0 TO BOMB
  READ r, g, b: skin(i) = _RGB32(r, g, b)
  READ r, g, b: flesh(i) = _RGB32(r, g, b)
NEXT
DATA 40,150,70, 255,85,100,  255,140,20, 255,200,90,  250,220,50, 255,248,180
DATA 150,60,190, 250,190,110,  35,35,48, 255,170,60
PaintSky

DO
  _PUTIMAGE , sky
  IF RND < .018 + SQR(score) / 400 THEN Toss
  MovePieces
  MoveDrops
  FollowFinger
  ShowScore
  _DISPLAY
  _LIMIT 60
LOOP

' Prints each character on a transparent image.
SUB MakeFont
  font = _NEWIMAGE(128 * 8, 32, 32)
  SCREEN font
  COLOR _RGB32(255, 245, 225), _RGBA32(0, 0, 0, 0)
  FOR i = 1 TO 127
    _PRINTSTRING (i * 8, 0), CHR$(i)
  NEXT
END SUB

' Draws the scenery once, and keeps it as an image.
SUB PaintSky
  FOR y = 0 TO SIDE - 1
    t = y / SIDE
    LINE (0, y)-(SIDE, y), _RGB32(18 + 235 * t ^ 2.4, 16 + 110 * t ^ 3, 62 + 60 * t)
  NEXT
  FOR i = 1 TO 90
    PSET (RND * SIDE, RND * RND * 300), _RGB32(255, 90 + RND * 165)
  NEXT
  FOR r = 150 TO 50 STEP -5
    Disc 320, 375, r, _RGBA32(255, 200, 130, 9), 0, 0
  NEXT
  Disc 320, 375, 46, _RGB32(255, 232, 170), 0, 0
  FOR ridge = 1 TO 3
    FOR x = 0 TO SIDE - 1
      y = 352 + 32 * ridge + 17 * SIN(x / 61 + ridge * 2.1) + 6 * SIN(x / 23 + ridge)
      LINE (x, y)-(x, SIDE), _RGB32(140 - 40 * ridge, 62 - 16 * ridge, 112 - 25 * ridge)
    NEXT
  NEXT
  sky = _NEWIMAGE(SIDE, SIDE, 32)
  _PUTIMAGE , 0, sky
END SUB

' Fills a circle, or only the half of it that lies in the direction (nx, ny).
SUB Disc (x, y, radius, colour AS LONG, nx, ny)
  FOR dy = -INT(radius) TO radius
    last = SQR(radius * radius - dy * dy): first = -last
    IF ABS(nx) > .001 THEN
      edge = -ny * dy / nx
      IF nx > 0 AND edge > first THEN first = edge
      IF nx < 0 AND edge < last THEN last = edge
    ELSEIF ny * dy < 0 THEN
      last = first - 1
    END IF
    IF first <= last THEN LINE (x + first, INT(y) + dy)-(x + last, INT(y) + dy), colour, BF
  NEXT
END SUB

SUB Add (p AS Piece)
  FOR i = 0 TO LASTPIECE
    IF pieces(i).radius = 0 THEN pieces(i) = p: EXIT SUB
  NEXT
END SUB

SUB Toss
  DIM p AS Piece
  p.kind = INT(RND * BOMB)
  IF score > 3 AND lives > 0 AND RND < .18 THEN p.kind = BOMB
  p.radius = 27
  IF p.kind = 0 THEN p.radius = 37
  p.x = 60 + RND * (SIDE - 120): p.y = SIDE + p.radius
  p.dx = (SIDE / 2 - p.x) / 110 + RND * 1.6 - .8: p.dy = -9.4 - RND * 2
  Add p
END SUB

SUB MovePieces
  FOR i = 0 TO LASTPIECE
    IF pieces(i).radius > 0 THEN Fly pieces(i): DrawPiece pieces(i)
  NEXT
END SUB

SUB Fly (p AS Piece)
  p.x = p.x + p.dx: p.y = p.y + p.dy: p.dy = p.dy + GRAVITY
  p.angle = p.angle + p.dx / 40
  IF p.dy > 0 AND p.y > SIDE + 60 THEN
    p.radius = 0
    IF p.kind <> BOMB AND NOT p.isCut THEN LoseLife
  END IF
END SUB

SUB DrawPiece (p AS Piece)
  r = p.radius: nx = COS(p.angle): ny = SIN(p.angle)
  IF p.isCut THEN
    Disc p.x, p.y, r, skin(p.kind), nx, ny
    Disc p.x, p.y, r * .88, _RGB32(255, 250, 225), nx, ny
    Disc p.x, p.y, r * .8, flesh(p.kind), nx, ny
    FOR turn = -1 TO 1
      Disc p.x + r / 2 * COS(p.angle + turn), p.y + r / 2 * SIN(p.angle + turn), r / 14, skin(BOMB), 0, 0
    NEXT
  ELSEIF r > 0 THEN
    IF p.kind = BOMB THEN
      Disc p.x, p.y, r + 3, _RGB32(255, 60, 60), 0, 0
      Splash p.x + ny * (r + 6), p.y - nx * (r + 6), BOMB, 1
    END IF
    Disc p.x, p.y, r, skin(p.kind), 0, 0
    FOR shine = 1 TO 5
      Disc p.x - r * shine / 15, p.y - r * shine / 15, r * (1 - shine / 6), _RGB32(255, 22), 0, 0
    NEXT
    IF p.kind <> BOMB THEN Disc p.x + ny * r, p.y - nx * r, 9, _RGB32(120, 215, 90), ny + nx, ny - nx
  END IF
END SUB

SUB Splash (x, y, kind AS INTEGER, count AS INTEGER)
  STATIC at AS INTEGER
  FOR i = 1 TO count
    at = (at + 1) MOD (LASTDROP + 1)
    angle = RND * 2 * _PI: speed = RND * SQR(count)
    drops(at).x = x: drops(at).y = y: drops(at).kind = kind: drops(at).life = 8 + count * (1 + RND)
    drops(at).dx = speed * COS(angle): drops(at).dy = speed * SIN(angle) - 1
  NEXT
END SUB

SUB MoveDrops
  FOR i = 0 TO LASTDROP
    IF drops(i).life > 0 THEN
      drops(i).x = drops(i).x + drops(i).dx: drops(i).y = drops(i).y + drops(i).dy
      drops(i).dy = drops(i).dy + GRAVITY: drops(i).life = drops(i).life - 1
      Disc drops(i).x, drops(i).y, SQR(drops(i).life) * .7, flesh(drops(i).kind), 0, 0
    END IF
  NEXT
END SUB

SUB FollowFinger
  STATIC wasDown AS INTEGER
  DO WHILE _MOUSEINPUT: LOOP
  FOR i = TRAIL TO 1 STEP -1
    trailX(i) = trailX(i - 1): trailY(i) = trailY(i - 1)
  NEXT
  IF _MOUSEBUTTON(1) THEN
    trailX(0) = _MOUSEX: trailY(0) = _MOUSEY
    IF NOT wasDown THEN
      FOR i = 1 TO TRAIL: trailX(i) = _MOUSEX: trailY(i) = _MOUSEY: NEXT
      IF lives = 0 AND rest = 0 THEN lives = 3: score = 0: ERASE pieces
    END IF
    FOR i = 0 TO LASTPIECE
      IF lives > 0 AND IsHit%(pieces(i)) THEN Cut pieces(i)
    NEXT
  END IF
  wasDown = _MOUSEBUTTON(1)
  FOR i = 0 TO TRAIL - 1
    dx = trailX(i + 1) - trailX(i): dy = trailY(i + 1) - trailY(i)
    steps = INT(SQR(dx * dx + dy * dy) / 2)
    FOR n = 1 TO steps
      Disc trailX(i) + dx * n / steps, trailY(i) + dy * n / steps, (TRAIL - i) / 2, _RGB32(220, 245, 255, 150), 0, 0
    NEXT
  NEXT
END SUB

' Whether the finger's last move has passed through a whole piece.
FUNCTION IsHit% (p AS Piece)
  IF p.radius = 0 OR p.isCut THEN EXIT FUNCTION
  dx = trailX(0) - trailX(1): dy = trailY(0) - trailY(1)
  along = ((p.x - trailX(1)) * dx + (p.y - trailY(1)) * dy) / (dx * dx + dy * dy + .01)
  IF along < 0 THEN along = 0
  IF along > 1 THEN along = 1
  IsHit% = (trailX(1) + along * dx - p.x) ^ 2 + (trailY(1) + along * dy - p.y) ^ 2 < (p.radius + 4) ^ 2
END FUNCTION

SUB Cut (p AS Piece)
  DIM other AS Piece
  Splash p.x, p.y, p.kind, 24
  IF p.kind = BOMB THEN p.radius = 0: LoseLife: EXIT SUB
  score = score + 1
  IF score > best THEN best = score
  PLAY "MB T255 L64 N" + STR$(44 + score MOD 12)
  p.isCut = -1
  p.angle = ATN((trailY(0) - trailY(1)) / (trailX(0) - trailX(1) + .01)) + _PI / 2
  other = p: other.angle = p.angle + _PI
  p.dx = p.dx + 2 * COS(p.angle): p.dy = p.dy / 3 + 2 * SIN(p.angle)
  other.dx = other.dx + 2 * COS(other.angle): other.dy = other.dy / 3 + 2 * SIN(other.angle)
  Add other
END SUB

SUB LoseLife
  IF lives = 0 THEN EXIT SUB
  lives = lives - 1: flash = 120: rest = 60
  PLAY "MB T200 L32 O1 E C"
END SUB

SUB ShowScore
  IF flash > 0 THEN LINE (0, 0)-(SIDE, SIDE), _RGBA32(255, 40, 40, flash), BF: flash = flash - 8
  IF rest > 0 THEN rest = rest - 1
  IF lives > 0 THEN
    Headline SIDE / 2, 10, 3, LTRIM$(STR$(score))
    Headline SIDE - 50, 12, 2, STRING$(lives, 3)
  ELSE
    Headline SIDE / 2, 110, 4, "FRUIT SLICE"
    Headline SIDE / 2, 190, 2, "Swipe or drag to cut"
    IF best > 0 THEN Headline SIDE / 2, 235, 2, "Score" + STR$(score) + "  Best" + STR$(best)
  END IF
END SUB

' Shows large text, by stretching each letter of the font.
SUB Headline (middle, top, zoom, text$)
  x = middle - LEN(text$) * 4 * zoom
  FOR i = 1 TO LEN(text$)
    code = ASC(MID$(text$, i, 1))
    _PUTIMAGE (x, top)-STEP(8 * zoom - 1, 16 * zoom - 1), font, , (code * 8, 0)-STEP(7, 15)
    x = x + 8 * zoom
  NEXT
END SUB
