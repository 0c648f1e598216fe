Minimize
  cost: 2 rice + 3 beans + 4 fish
Subject To
  energy:  3 rice + beans + 2 fish >= 18
  protein: rice + 2 beans + 4 fish >= 16
Bounds
  rice <= 4
End
