n = 1
Show n
SUB Show (count%)
END SUB
