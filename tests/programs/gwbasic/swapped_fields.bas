10 OPEN "R",1,"F",6:FIELD 1,2 AS A$,4 AS B$(1):FIELD 1,6 AS W$
20 LSET W$="abcdef":C$="plain":SWAP A$,C$:SWAP B$(1),B$(2):SWAP W$,W$
30 LSET W$="uvwxyz":PRINT A$;"|";C$;"|";B$(1);"|";B$(2)
40 RSET B$(2)="!":PRINT W$
50 ON ERROR GOTO 60:PRINT#1,"too long to fit"
60 PRINT ERR;W$:END
