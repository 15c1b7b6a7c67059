' Space rocks: hold Left and Right to turn, Up to thrust and Space to fire.
DEFINT I-J
CONST WIDE = 640, HIGH = 480, LASTROCK = 47, LASTSPARK = 199, LASTSHOT = 5
CONST KEYLEFT = 19200, KEYRIGHT = 19712, KEYUP = 18432, KEYSPACE = 32, KEYESC = 27

TYPE Body
  x AS SINGLE
  y AS SINGLE
  dx AS SINGLE
  dy AS SINGLE
  angle AS SINGLE
  size AS SINGLE ' A rock's radius, or the frames that a shot or a spark has left
END TYPE

DIM SHARED ship AS Body, rocks(LASTROCK) AS Body, shots(LASTSHOT) AS Body, sparks(LASTSPARK) AS Body
DIM SHARED score AS LONG, lives AS INTEGER, wave AS INTEGER, shield AS INTEGER

RANDOMIZE TIMER
SCREEN _NEWIMAGE(WIDE, HIGH, 32)
_TITLE "Space rocks"
COLOR _RGB32(200, 220, 255), _RGBA32(0, 0, 0, 0)
NewGame
DO
  ' A veil of night, in place of CLS, leaves a short trail behind all that moves.
  LINE (0, 0)-(WIDE, HIGH), _RGBA32(6, 8, 24, 110), BF
  FOR i = 1 TO 70
    PSET (37& * i * i MOD WIDE, 11& * i * i * i MOD 479), _RGB32(255, 40 + i * 2)
  NEXT
  IF lives > 0 THEN Steer
  MoveShots
  MoveRocks
  MoveSparks
  _PRINTSTRING (12, 8), "SCORE" + STR$(score) + "   WAVE" + STR$(wave) + "   " + STRING$(lives, 30)
  IF lives = 0 THEN
    _PRINTSTRING (204, 232), "GAME OVER. Return plays again"
    IF _KEYDOWN(13) THEN NewGame
  ELSEIF score = 0 THEN
    _PRINTSTRING (152, 450), "Arrows turn and thrust, and Space fires"
  END IF
  _DISPLAY
  _LIMIT 60
LOOP UNTIL _KEYDOWN(KEYESC)

SUB NewGame
  ERASE rocks
  score = 0: lives = 3: wave = 0
  Launch
END SUB

SUB Launch
  ship.x = WIDE / 2: ship.y = HIGH / 2: ship.dx = 0: ship.dy = 0: ship.angle = -_PI / 2
  shield = 150
END SUB

' Moves a body, which comes back at the other edge if it leaves the screen.
SUB Drift (b AS Body)
  b.x = b.x + b.dx: b.x = b.x - WIDE * INT(b.x / WIDE)
  b.y = b.y + b.dy: b.y = b.y - HIGH * INT(b.y / HIGH)
END SUB

' Starts a body in the first free slot, from where another is.
SUB Emit (slots() AS Body, source AS Body, angle, speed, size)
  FOR i = 0 TO UBOUND(slots)
    IF slots(i).size <= 0 THEN
      slots(i) = source: slots(i).size = size
      slots(i).dx = source.dx / 2 + speed * COS(angle): slots(i).dy = source.dy / 2 + speed * SIN(angle)
      EXIT SUB
    END IF
  NEXT
END SUB

FUNCTION IsNear% (a AS Body, b AS Body, distance)
  IsNear% = (a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 < distance ^ 2
END FUNCTION

SUB Steer
  STATIC reload AS INTEGER
  IF _KEYDOWN(KEYLEFT) THEN ship.angle = ship.angle - .07
  IF _KEYDOWN(KEYRIGHT) THEN ship.angle = ship.angle + .07
  IF _KEYDOWN(KEYUP) THEN
    ship.dx = ship.dx + .12 * COS(ship.angle): ship.dy = ship.dy + .12 * SIN(ship.angle)
    Emit sparks(), ship, ship.angle + _PI + RND * .6 - .3, 3 + RND, 20
  END IF
  IF reload > 0 THEN reload = reload - 1
  IF _KEYDOWN(KEYSPACE) AND reload = 0 THEN Emit shots(), ship, ship.angle, 7, 55: reload = 10
  ship.dx = ship.dx * .985: ship.dy = ship.dy * .985
  Drift ship

  hull& = _RGB32(120, 255, 220)
  PSET (ship.x + 16 * COS(ship.angle), ship.y + 16 * SIN(ship.angle)), hull&
  FOR corner = 1 TO 4
    SELECT CASE corner
      CASE 1: turn = 2.5: reach = 14
      CASE 2: turn = _PI: reach = 5
      CASE 3: turn = -2.5: reach = 14
      CASE ELSE: turn = 0: reach = 16
    END SELECT
    LINE -(ship.x + reach * COS(ship.angle + turn), ship.y + reach * SIN(ship.angle + turn)), hull&
  NEXT
  IF shield > 0 THEN CIRCLE (ship.x, ship.y), 22, _RGBA32(120, 200, 255, shield): shield = shield - 1
END SUB

SUB MoveShots
  FOR i = 0 TO LASTSHOT
    IF shots(i).size > 0 THEN
      Drift shots(i): shots(i).size = shots(i).size - 1
      LINE (shots(i).x - 1, shots(i).y - 1)-STEP(2, 2), _RGB32(255), BF
    END IF
  NEXT
END SUB

SUB MoveRocks
  DIM corner AS Body
  FOR i = 0 TO LASTROCK
    IF rocks(i).size > 0 THEN
      count = count + 1
      Drift rocks(i): rocks(i).angle = rocks(i).angle + rocks(i).dx / 70
      DrawRock rocks(i), i
      Collide rocks(i)
    END IF
  NEXT
  IF count > 0 THEN EXIT SUB
  wave = wave + 1: shield = 150
  FOR i = 1 TO 3 + wave
    corner.x = RND * WIDE
    Emit rocks(), corner, RND * 2 * _PI, .6 + RND * .7, 44
  NEXT
END SUB

SUB DrawRock (rock AS Body, seed AS INTEGER)
  colour& = _RGB32(255, 230 - rock.size * 2.5, 90 + rock.size * 3.5)
  FOR i = 0 TO 11
    reach = rock.size * (1 + .2 * SIN((i MOD 11) ^ 2 + seed))
    angle = rock.angle + i * 2 * _PI / 11
    x = rock.x + reach * COS(angle): y = rock.y + reach * SIN(angle)
    IF i = 0 THEN PSET (x, y), colour& ELSE LINE -(x, y), colour&
  NEXT
END SUB

SUB Collide (rock AS Body)
  FOR i = 0 TO LASTSHOT
    IF shots(i).size > 0 AND IsNear%(shots(i), rock, rock.size + 3) THEN
      shots(i).size = 0: score = score + 440 \ rock.size
      Burst rock, 16
      IF rock.size > 11 THEN
        Emit rocks(), rock, RND * 2 * _PI, 1 + RND, rock.size / 2
        Emit rocks(), rock, RND * 2 * _PI, 1 + RND, rock.size / 2
      END IF
      rock.size = 0
      EXIT SUB
    END IF
  NEXT
  IF lives > 0 AND shield = 0 AND IsNear%(ship, rock, rock.size + 8) THEN
    Burst ship, 70
    lives = lives - 1
    Launch
  END IF
END SUB

SUB Burst (source AS Body, count AS INTEGER)
  FOR i = 1 TO count
    Emit sparks(), source, RND * 2 * _PI, RND * 3.5, 20 + RND * 30
  NEXT
  PLAY "MB T255 L64 N" + STR$(24 - count \ 4)
END SUB

SUB MoveSparks
  FOR i = 0 TO LASTSPARK
    IF sparks(i).size > 0 THEN
      Drift sparks(i): sparks(i).size = sparks(i).size - 1
      LINE (sparks(i).x, sparks(i).y)-STEP(1, 1), _RGBA32(255, 90 + 5 * sparks(i).size, 60, 14 * sparks(i).size), BF
    END IF
  NEXT
END SUB
