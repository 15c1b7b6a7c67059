TYPE Part
    title AS STRING * 6
    stock AS INTEGER
    price AS DOUBLE
END TYPE
DIM item AS Part, shelf(2) AS Part
f = FREEFILE
OPEN "parts.dat" FOR RANDOM AS f LEN = LEN(item)
item.title = "bolt": item.stock = 40: item.price = .25#
PUT #f, 2, item
item.title = "washers": PUT f, , item
GET #f, 2, shelf(1)
PRINT shelf(1).title; shelf(1).stock; shelf(1).price; LOF(f); LOC(f); SEEK(f); EOF(f)
SEEK f, 3: GET f, , item: PRINT item.title
GET f, , item: PRINT item.stock; EOF(f)
note$ = "any length": PUT f, 1, note$: GET f, 1, copy$: PRINT copy$
note$ = SPACE$(15): PUT f, 1, note$
