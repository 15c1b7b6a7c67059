Again
SUB Again
    Again
END SUB
