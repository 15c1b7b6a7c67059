GOSUB Start
Start: Work
SUB Work
    RETURN
END SUB
