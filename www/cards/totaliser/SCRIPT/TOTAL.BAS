10 REM Every 10 s, add the flow in litres a minute to a meter.
20 REM It counts whole decilitres, since a float would stop
30 REM growing once it was large. It wraps like an odometer.
40 LET flow = RBGET(7, 1)
50 LET meter = RBGET(6, 101)
60 IF flow < 0 THEN 80
70 LET meter = (meter + INT(flow * 10 / 6 + 0.5)) MOD 1e9
80 RBPUT(6, 101, meter)
90 REM Today, in cubic metres, is the rise since midnight
100 RBPUT(7, 105, (meter + 1e9 - RBGET(6, 103)) MOD 1e9 / 1e4)
