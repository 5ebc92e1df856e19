# What if every stop at Alkmaar took a minute longer, an extra train ran to the beach, and no train could leave Haarlem just after 0:18?
network: north-holland
possessions:
  - between: [Utg, Kma]
operating_rules:
  - { file: scripts/quiet-minutes.csx, at: Haarlem, from: "0:18" }
steps:
  - file: scripts/longer-stops.csx
  - script: 'Plan.AddTrain(Plan.Train("R14-a1").Shifted(Duration.Minutes(15)) with { Id = "Beach" })'
  - use: ttap
    existing_conflicts: resolve         # the edits' conflicts are part of the plan by now
    cancel_weight: { script: 'Train.Type == "IC" ? 2e6 : 1e6' }
    delay_weight: { file: scripts/delay-weight.csx }
    turnarounds: { file: scripts/same-line.csx }
