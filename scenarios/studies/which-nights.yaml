# One job on the Enkhuizen branch: a Sunday morning, or two evenings?
scenario: ../feed-without-works.yaml
time_limit: 15s
windows:
  - { name: Sunday morning, from: 2027-03-14 07:00, until: 2027-03-14 13:00 }
  - { name: two evenings, from: 2027-03-15, until: 2027-03-16, daily: 21:00-24:00 }
works:
  - { name: Hoogkarspel crossing, possessions: { between: [Hoorn, Enkhuizen] } }
