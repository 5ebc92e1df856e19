# How much delay is worth accepting to cancel fewer trains, with two sections on one track or with one?
scenario: ../weekend.yaml
time_limit: 5s
variants:
  - name: one on one track
    set:
      possessions: [{ between: [Hlo, Cas], open_tracks: 1 }]
  - name: two on one track
    set:
      possessions: [{ between: [Hlo, Cas], open_tracks: 1 }, { between: [Zd, Ass], open_tracks: 1 }]
grid:
  steps.0.max_delay: [0s, 2min, 5min, 10min]
rank_by: [lost_train_km, delay_s]
