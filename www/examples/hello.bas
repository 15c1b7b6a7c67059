10 REM Lines run in the order of their numbers
20 PRINT "What is your name? ";
30 INPUT name$
40 LET greeting$ = "* Hello, " + name$ + "! *"
50 PRINT STRING$("*", LEN(greeting$))
60 PRINT greeting$
70 PRINT STRING$("*", LEN(greeting$))
80 PRINT "Your name has", LEN(name$), "characters."
