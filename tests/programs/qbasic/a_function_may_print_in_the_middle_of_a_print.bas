OPEN "out.txt" FOR OUTPUT AS #1
PRINT #1, "a"; Noisy(1); "b"
WRITE #1, 1, Noisy(2), 3
CLOSE
PRINT USING "#.#"; 1; Noisy(3)
OPEN "out.txt" FOR INPUT AS #1
DO UNTIL EOF(1): LINE INPUT #1, row$: PRINT row$: LOOP
FUNCTION Noisy (n)
    PRINT USING "[#]"; n;
    Noisy = n
END FUNCTION
