GOTO 30
10 PRINT "ten": GOTO Finish
30 PRINT "thirty"
GOSUB my.routine
ON 2 GOSUB First, Second
GOTO 010
my.routine: PRINT "routine": RETURN
First: PRINT "first": RETURN
5 Second: PRINT "second": RETURN
Finish:
RESTORE Colours: READ c$: PRINT c$
DATA 1, 2
Colours:
DATA red
