# The rows beside this file were written from it in format version 1. They must keep opening, so never write them again.
version: 1
scene: scene.yaml
method: free-space
vary:
  receivers.007.position.0: { from: 0, to: 2 m, step: 2 m }
tolerances:
  frequency: { normal: 10 MHz }
samples: 2
seed: 7
