# Written for the first release with real days. Every later release must run it as it stands.
format_version: 1
network: { path: feed, tracks: tracks }
possessions: works.csv
time_limit: 20s
steps:
  - use: ttap
    objective: passengers
    max_delay: 15min
    overrules: [{ train: 3@2027-03-13, decision: turn, at: Birch }]
  - { use: buses, policy: each-train, road_times: roads.csv }
