# Written for release 1.0, and for the plugin beside it as that release's packages built it.
format_version: 1
network: network
plugins: [OldRules.dll]
possessions: [{ between: [B, C] }]
operating_rules: [{ use: quiet, at: A, from: "0:00" }]
steps:
  - one-more
  - { use: ttap, short_turning: fixed, turnarounds: in-turn, objective_terms: [late-leaving] }
