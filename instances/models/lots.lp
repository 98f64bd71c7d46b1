Maximize
 yield: 9 steel + 7 rail + 4 bonds
Subject To
 budget: 12 steel + 10 rail + 8 bonds <= 100
 risk: [ 5 steel^2 + 4 steel * rail + 3 rail^2 + bonds^2 ] <= 120
General
 steel rail bonds
End
