DIM SHARED g, a(2)
Both n, n: PRINT n
Direct g
Whole a(), a(1)

SUB Both (x, y)
    x = 1: y = y + 10: x = x + 100
END SUB
SUB Direct (x)
    x = 5: PRINT g;
    g = 6: PRINT x
END SUB
SUB Whole (b(), item)
    b(1) = 7: PRINT a(1); item;
    item = 8: PRINT b(1)
END SUB
