10 rem A quarter circle covers pi/4 of its square
20 let hits = 0
30 let throws = 0
40 for power = 1 to 6
50 do
60 if hypot2(rnd, rnd) < 1 then let hits = hits + 1
70 let throws = throws + 1
80 loop while throws < 10 ^ power
90 print throws, " darts give ", 4 * hits / throws
100 next power
110 print "and pi is ", pi
