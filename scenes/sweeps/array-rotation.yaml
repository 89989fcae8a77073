# Half a turn of a solar array, which is flat and so repeats after it.
#   baffletrace sweep scenes/sweeps/array-rotation.yaml --out rotation.csv
version: 1
scene: ../solar-array.yaml
vary:
  objects.array.rotation.angle: { from: -90 deg, to: 90 deg, step: 15 deg }
