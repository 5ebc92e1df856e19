# Works between Flums and Mels, on the line along Lake Walen: the case study of Wüst et al. (2019).
# docs/methods/fpesp.md says what is from the paper and what is assumed.
network: kerenzerberg
possessions:
  - { between: [FMS, MEL], extra_time: 30s }
steps:
  - use: fpesp
    corridor: [ZGB, SA]
