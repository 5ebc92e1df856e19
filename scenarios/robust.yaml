# The lines north of Amsterdam, when runs and stops at Alkmaar may take longer in every hour:
# how few supplements does a timetable need if it can be repaired within a budget?
network: north-holland-lines
steps:
  - use: robust
    disturbances:
      - { at: [Amr], runs: 1min, stops: 2min }
    alpha: 2
    beta: 15min
    more_alphas: [1, 4]
    more_betas: [5min]
  - stability
