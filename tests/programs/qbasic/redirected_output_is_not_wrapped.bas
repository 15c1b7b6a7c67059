PRINT STRING$(70, "a"); STRING$(20, "b")
PRINT 1, 2, 3, 4, 5, 6
