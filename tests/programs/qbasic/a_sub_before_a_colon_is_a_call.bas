Hello: Hello
Bye:
PRINT "end"
SUB Hello: PRINT "hello": END SUB
SUB Bye
    PRINT "bye"
END SUB
