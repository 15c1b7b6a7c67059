a$ = STRING$(32766, "x") + "y"
PRINT LEN(a$); INSTR(300, a$, "y"); RIGHT$(a$, 2); LEN(MID$(a$, 30000)); LEN(SPACE$(1000))
PRINT UCASE$("aé1"); LCASE$("AB"); "["; LTRIM$("  a "); RTRIM$(" b  "); "]"
a$ = a$ + "z"
