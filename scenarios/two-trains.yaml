# The example of Dollevoet et al. (2012), section 4, with times and passengers of our own. The fast train V and the stopping
# train T both need block b just before Q, where passengers change from V to T. V is late: does T wait, and who takes b first?
network: two-trains
steps:
  - use: delay-management
    horizon: 1h
    delays:
      - { train: V, at: P, delay: 2min }
