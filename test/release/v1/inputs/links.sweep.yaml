# A grid of links with tolerances. The first height is negative, so its points are bad.
version: 1
scene: link.yaml
vary:
  objects.baffle.wall.height: { from: -10 cm, to: 70 cm, step: 80 cm }
  frequency: [8.2 GHz]
tolerances:
  receivers.007.position.z: { normal: 2 mm }
  transmitters.x-band.position.x: { uniform: 5 mm }
samples: 2
seed: 7
percentiles: [10, 90]
method: knife-edge
depth: 2
diffractions: 1
prune: 0.001
