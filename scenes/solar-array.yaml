# ILLUSTRATIVE: a solar array that turns beside a deck, and can mirror a transmitter round the baffle into a receiver.
# sweeps/array-rotation.yaml turns it.
version: 1
frequency: 8.2 GHz

objects:
  - name: deck
    plate: [[-1.5, -0.8, 0], [1.5, -0.8, 0], [1.5, 0.8, 0], [-1.5, 0.8, 0]]
  - name: baffle
    baffle: true
    wall: { path: [[0, -0.6, 0], [0, 0.6, 0]], height: 65 cm }
  - name: array # at 0° it faces the deck squarely, from 2 m to the side
    plate: [[-0.6, 2, 0.1], [0.6, 2, 0.1], [0.6, 2, 2.1], [-0.6, 2, 2.1]]
    rotation: { axis: [0, 0, 1], angle: 0, about: [0, 2, 0] }

transmitters:
  - name: x-band
    position: [-1, 0, 0.4]
    antenna: { type: dipole, axis: [0, 0, 1] }

receivers:
  - name: mws
    position: [1, 0, 0.4]
