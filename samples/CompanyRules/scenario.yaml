network: ../../scenarios/north-holland
plugins: [.]
operating_rules:
  - { use: bridge-openings, between: [Zaandam, Zaandam Kogerveld], openings: openings.yaml }
  - no-successive-cancellations
possessions:
  - between: [Utg, Kma]
steps: [ttap]
