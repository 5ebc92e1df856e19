# Which section hurts most when only one track is left? A script makes a variant for each.
scenario: ../weekend.yaml
time_limit: 5s
source: { file: busiest-sections.csx }
rank_by: -harm
