total = 1 + _
    2 + _
    3
PRINT total; "a _"
PRINT "b" ' a remark that ends in _
PRINT 1 / (total - 6)
