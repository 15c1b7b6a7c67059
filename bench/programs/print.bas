10 LET R = 600000
20 REM Print R lines of text and numbers, and then how many of them were marked.
30 FOR T = 1 TO R
40 PRINT "ITEM"; T; "WEIGHS"; T / 8;
50 IF T - INT(T / 7) * 7 > 0 THEN 80
60 PRINT "MARKED";
70 LET C = C + 1
80 PRINT
90 NEXT T
100 PRINT C
