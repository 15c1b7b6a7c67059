DEF FNscaled (x) = x * scale
DEF FNclip% (x)
    STATIC calls
    calls = calls + 1: seen = calls
    x = x + 1
    IF x > 9 THEN FNclip% = 9: EXIT DEF
    FNclip% = x
END DEF
scale = 3: x = 1.4
PRINT FNscaled(2); FN scaled(3); FNclip%(x); FNclip%(50); x; seen; calls
