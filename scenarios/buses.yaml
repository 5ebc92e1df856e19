# A Sunday without trains to Enkhuizen, with what a bus company and a railway would add. The road times and the stop are invented.
network: { path: north-holland-feed, tracks: north-holland }
possessions:
  - { between: [Hoorn, Enkhuizen], from: 2027-03-14 09:00, until: 2027-03-14 15:00 }
notices: notices-nl.csv
steps:
  - ttap
  - use: buses
    seats: 55
    most_buses: 8
    road_times:
      - { from: Hoorn, to: Hoorn Kersenboogerd, time: 7min }
      - { from: Hoorn, to: Enkhuizen, time: 22min }
    stops:
      - { at: Hoogkarspel, name: Hoogkarspel Dorp, lat: 52.694, lon: 5.179, walk: 4min }
time_limit: 20s
