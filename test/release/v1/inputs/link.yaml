# One link over a wall, with a probe and a limit of each kind. The commands and the sweeps are given this scene.
version: 1
frequency: 8.2 GHz
objects:
  - name: baffle
    baffle: true
    wall: { path: [[0, -2, 0], [0, 2, 0]], height: 65 cm }
transmitters:
  - { name: x-band, position: [-1.07, 0, 0.49], power: 40 dBm, carrier: 8.2 GHz, bandwidth: 1 MHz }
receivers:
  - name: "007" # CSV puts an apostrophe before this name
    position: [1.08, 0, 0.49]
    keepOut: { name: sky, axis: [0, 0, 1], halfAngle: 70 deg }
    channels: [{ name: X, center: 8.2 GHz, bandwidth: 10 MHz, limit: -10 dBm }]
    blocking: 0 dBm
probes:
  - { name: behind, points: [[1, 0, 0.4], [1, 0, 0.5]] }
fieldLimits:
  - { name: tracker, position: [1, 0.2, 0.3], limit: 200 V/m }
modes:
  - { name: downlink, transmitters: [x-band] }
rfc: { samples: 5 }
solver: { method: knife-edge }
