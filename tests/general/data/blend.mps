NAME          BLEND
OBJSENSE
    MAX
ROWS
 N  profit
 L  oven
 G  orders
 E  balance
 L  storage
COLUMNS
    bread     profit    3.5            oven      1
    bread     orders    1              storage   1
    cake      profit    5              oven      2
    cake      balance   1              storage   1
    stock     profit    -0.25          balance   -1
RHS
    rhs       profit    -10            oven      14
    rhs       orders    2              balance   6
    rhs       storage   9
RANGES
    range     storage   5
BOUNDS
 UP bound     bread     6
 FR bound     stock
ENDATA
