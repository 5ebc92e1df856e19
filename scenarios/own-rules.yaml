# Three rules of a railway's own hold in every step, from the line plan to a day with engineering work and delays.
network: north-holland-lines
time_limit: 20s
operating_rules:
  - { file: scripts/few-turns.csx, at: Zaandam, most: 2 }
  - { file: scripts/any-connection.csx, from: R11, to: R12, at: Uitgeest }
  - { file: scripts/level-crossing.csx, at: Heiloo, most: 15min }
possessions:
  - between: [Zd, Ass]
steps:
  - pesp
  - stability
  - ttap
  - use: delay-management
    horizon: 2h
    dispatch: no
