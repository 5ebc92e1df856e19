# Written for release 1.0. Every later release must run it as it stands.
format_version: 1
network: network
rules: { headway: 2min, recoverable: 5% }
points: { Cliff: { shunt: yes } }
sections: { C - D: { length_km: 9.5 } }
time_limit: 20s
possessions:
  - between: [Bridge, Cliff]
  - { at: A, open_platforms: 1 }
operating_rules:
  - { use: headway, between: [A, B], minimum: 3min }
steps:
  - { use: spot, min_transfer: 2min, time_limit: 2s }
  - { use: pot, max_iterations: 10, time_limit: 2s }
  - { use: robust, disturbances: { at: B, stops: 1min }, beta: 5min, time_limit: 4s }
  - stability
  - use: ttap
    solver: cp-sat
    max_delay: 8min
    cancel_weight: { script: 'Train.Type == "IC" ? 2e6 : 1e6' }
  - use: delay-management
    horizon: 2h
    delays: [{ train: R-a1, at: Dale, delay: 4min }]
