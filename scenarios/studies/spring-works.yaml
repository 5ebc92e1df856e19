# Five works and three weekends in North Holland: which should share one?
scenario: ../no-works.yaml
time_limit: 10s
trial_time_limit: 4s
windows:
  - { name: March, most_works: 2 }
  - { name: Easter, most_works: 2, weight: 1.5 }
  - { name: May, most_works: 2 }
works:
  - { name: Krommenie bridge, possessions: { between: [Utg, Kma] } }
  - { name: Wormerveer rails, possessions: { between: [Kma, Wm] }, windows: [Easter, May] }
  - { name: Heiloo wires, possessions: { between: [Hlo, Cas], open_tracks: 1 } }
  - { name: Hoorn platform, possessions: { at: Hn, open_platforms: 2 }, windows: [March, Easter] }
  - { name: Hillegom tunnel, possessions: { between: [Hil, Vh] }, not_with: Krommenie bridge }
