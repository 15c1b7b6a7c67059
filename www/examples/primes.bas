5 REM dialect: minibasic
10 REM Cross out every multiple. What is left is prime.
20 LET top = 500
30 DIM crossed(top)
40 FOR n = 2 TO top
50   IF crossed(n) = 1 THEN 130
60   FOR multiple = n * n TO top STEP n
70     LET crossed(multiple) = 1
80   NEXT multiple
90   PRINT RIGHT$("     " + STR$(n), 5);
100  LET found = found + 1
110  IF found MOD 8 <> 0 THEN 130
120  PRINT ""
130 NEXT n
140 PRINT ""
150 PRINT found, "primes up to", top
