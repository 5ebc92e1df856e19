# More trains than the single track from Den Helder to Schagen can take, after Polinder (2020), section 5.4.1.
# The thesis gives the lines and wishes but no times, so those are invented; its bridge is left out.
network: den-helder
steps:
  - use: resolve-conflicts
    defaults: branch
