ON ERROR GOTO Full
DO
  image& = _NEWIMAGE(4096, 4096, 32)
  count = count + 1
LOOP
Full:
PRINT count; ERR
END
