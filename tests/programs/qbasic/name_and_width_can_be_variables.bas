DIM name AS STRING, width AS INTEGER
name = "door": width = 3: color$ = "red"
endtype = 1: onkey = 2: new = 3
PRINT name; width; color$; endtype + onkey + new
