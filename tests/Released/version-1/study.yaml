# Written for release 1.0, like the scenario beside it.
format_version: 1
scenario: scenario.yaml
time_limit: 10s
variants:
  - { name: adjusted again, set: { network: result, steps: [ttap] } }
grid:
  steps.0.max_delay: [2min, 5min]
rank_by: [harm]
