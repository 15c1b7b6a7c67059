OPEN "data.bin" FOR BINARY AS #1
n% = 258: big& = -2: x = 1: text$ = "A" + CHR$(26) + "B"
PUT #1, , n%: PUT #1, , big&: PUT #1, , x: PUT #1, , text$
PRINT LOF(1); LOC(1); EOF(1)
SEEK #1, 1
FOR i = 1 TO 10: PRINT HEX$(ASC(INPUT$(1, #1))); " ";: NEXT: PRINT
DIM three AS STRING * 3
GET #1, , three: PRINT ASC(MID$(three, 2)); RIGHT$(three, 1); EOF(1)
GET #1, , n%: PRINT n%; EOF(1)
GET #1, 3, again&: PRINT again&; CVS(MKS$(1.5)); CVD(MKD$(.1#))
CLOSE
OPEN "text.txt" FOR OUTPUT AS #1: PRINT #1, "ab": CLOSE
OPEN "B", 1, "text.txt": PRINT LOF(1)
GET #1, 1
