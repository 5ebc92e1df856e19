# A weekend of engineering work in North Holland.
network: north-holland
possessions:
  - between: [Utg, Kma]                 # Uitgeest - Krommenie-Assendelft closed
  - between: [Hil, Vh]                  # Hillegom - Voorhout closed
  - { at: Hn, open_platforms: 2 }       # Hoorn has three
  - { at: Hlm, open_platforms: 3 }      # Haarlem has six
steps:
  - use: ttap
    objective: passengers
    max_delay: 10min
time_limit: 15s
