# The ideal timetable for the passengers north of Amsterdam, then fitted to its tracks and platforms.
network: north-holland-lines
time_limit: 40s
steps:
  - spot
  - pot
