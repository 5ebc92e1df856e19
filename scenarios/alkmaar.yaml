# A morning with delays north of Amsterdam, with Alkmaar in block sections. The stations are real; times, passengers and layout are invented.
network: alkmaar
time_limit: 20s
steps:
  - use: delay-management
    horizon: 3h
    delays: alkmaar-delays.csv
