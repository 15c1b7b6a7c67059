10 REM One value, written as each 32-bit type
20 DIM name$(4) = "LONG ", "ULONG", "FLOAT", "MFP32"
30 PRINT "Type      First Second"
40 FOR type = 5 TO 12
50   LET at = 2 * type - 9
60   RBPUT(type, at, 1234567)
70   PRINT name$((type - 5) MOD 4 + 1);
80   PRINT MID$(" LH HL", INT((type - 5) / 4) * 3 + 1, 3);
90   PRINT " ", RIGHT$("000" + HEX$(RBGET(4, at)), 4);
100  PRINT " ", RIGHT$("000" + HEX$(RBGET(4, at + 1)), 4)
110 NEXT type
