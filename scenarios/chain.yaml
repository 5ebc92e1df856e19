# From a line plan to a day with engineering work and delays, north of Amsterdam.
network: north-holland-lines
time_limit: 1min
possessions:
  - between: [Utg, Kma]                 # in force from ttap on
steps:
  - spot                                # the timetable that passengers would like
  - pot                                 # fitted to the tracks and platforms
  - use: robust                         # with supplements, so that it can be repaired
    disturbances: { at: Amr, runs: 1min, stops: 1min }
    alpha: 2
    beta: 15min
  - stability                           # how delays spread in it
  - use: ttap                           # adjusted to the possession
    objective: passengers
  - use: delay-management               # and run on a morning with drawn delays
    horizon: 2h
