# A Saturday's closure and a week of nights in North Holland. The stations are real, and the feed's times are invented.
network: { path: north-holland-feed, tracks: north-holland }
possessions:
  - { between: [Uitgeest, Wormerveer], from: 2027-03-13 09:10, until: 2027-03-13 17:00 }
  - { between: [Hoorn, Enkhuizen], from: 2027-03-15, until: 2027-03-18, daily: 22:30-05:00 }
steps: [ttap, buses]
time_limit: 20s
