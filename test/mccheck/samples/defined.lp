Minimize
 o: z + 2 s - 3 p + [ 2 n^2 ]/2 - 3 n
Subject To
 top: z + [ - a * b - 2 a * n ] >= 0.5
 slack: a + b + n + s = 3
 first: p - a <= 0
 second: p - b <= 0
Bounds
 z free
 p <= 1
Binary
 a b
General
 n
End
