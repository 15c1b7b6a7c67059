Count n%: PRINT n%
SUB Count (i%)
    FOR i% = 1 TO 5 STEP 2: PRINT i%;: NEXT
END SUB
