TYPE Node
    nextNode AS INTEGER
    value AS INTEGER
END TYPE
DIM nodes(2) AS Node, here AS Node
nodes(1).nextNode = 2: nodes(1).value = 10: nodes(2).value = 20
here.nextNode = 1
here = nodes(here.nextNode)
PRINT here.value
