network: ../../scenarios/north-holland
plugins: [.]
solver: { use: cbc-program, program: cbc }
possessions:
  - { at: Hn, open_platforms: 2 }
steps: [ttap]
