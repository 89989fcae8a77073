# What errors of build and mounting do to the attenuation at the MetOp-SG study's position 1. They are illustrative.
#   baffletrace sweep scenes/sweeps/tolerances.yaml --out samples.csv
version: 1
scene: ../study-position-1.yaml
tolerances:
  objects.baffle.wall.height: { uniform: 5 mm }
  receivers.mws.position.2: { normal: 2 mm }
samples: 50
seed: 1
percentiles: [5, 50, 95]
