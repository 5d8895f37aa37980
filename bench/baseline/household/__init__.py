"""An Australian household's job: saving in a mix or glide path, the level income, and a drawdown.

It covers one homeowner or two, who stop work on the same day and at 60 or later, with incomes,
one-off amounts and costs from then on. Each has super, and what is not spent opens a taxable pot.
Amounts are in today's prices, with one column for each scenario.
"""
