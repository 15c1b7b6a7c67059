PRINT "before"
h& = _SNDOPEN("a.wav")
