\ The model of blend.mps, with its range written as two rows.
Maximize
 profit: 3.5 bread + 5 cake - 0.25 stock + 10
Subject To
 oven: bread + 2 cake <= 14
 orders: bread >= 2
 balance: cake - stock = 6
 storage: bread + cake <= 9
 minimum: bread + cake >= 4
Bounds
 bread <= 6
 stock free
End
