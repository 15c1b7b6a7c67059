10 rem Every number tried so far comes down to 1. Try 27.
20 input "Start from: ", n
30 let steps = 0
40 if n <= 1 then goto 100
50 do
60 let n = iif(mod(n, 2) = 0, n / 2, 3 * n + 1)
70 let steps = steps + 1
80 print n, " ";
90 loop until n <= 1 or steps = 1000
100 print
110 print "That took ", steps, " steps."
