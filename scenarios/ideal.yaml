# The best timetable for the passengers north of Amsterdam (real stations, invented lines and demand),
# if tracks and platforms were no limit.
network: north-holland-lines
time_limit: 20s
steps:
  - spot
