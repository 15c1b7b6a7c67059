DIM code AS STRING * 4, codes(2) AS STRING * 2
PRINT LEN(code); ASC(code)
code = "ABCDEFG": PRINT code; "|"
code = "A": PRINT code; "|"; code = "A   "
READ codes(1): INPUT code: PRINT codes(1); code; "|"
MID$(code, 4) = "zz": PRINT code
Shorten code: PRINT code; "|"
free$ = "long text": SWAP code, free$: PRINT code; free$; "|"
DATA xyz
SUB Shorten (s$)
    s$ = "q"
END SUB
