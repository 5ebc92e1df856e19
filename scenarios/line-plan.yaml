# A timetable from a line plan: the example of Polinder (2020), section 2.3.
network: six-stations
steps:
  - use: pesp
    turnaround_weight: 0.9
