# The MetOp-SG study's attenuation against the height of the baffle's top over the line of sight, from 0 to 30 cm.
# That scene's wall starts 50 m below the line, so the study's h = 16 cm is a height of 50.16 m.
#   baffletrace sweep scenes/sweeps/height.yaml --out height.csv
version: 1
scene: ../study-position-1.yaml
vary:
  objects.baffle.wall.height: { from: 50 m, to: 50.3 m, step: 2 cm }
