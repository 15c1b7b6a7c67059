DO WHILE n < 2: n = n + 1: LOOP: PRINT n;
DO UNTIL n = 5: n = n + 1: LOOP: PRINT n;
DO: n = n + 1: LOOP WHILE n < 0: PRINT n;
DO: n = n + 1: LOOP UNTIL n >= 9: PRINT n;
DO WHILE 0: PRINT "never": LOOP
WHILE n > 7: n = n - 1: WEND: PRINT n
