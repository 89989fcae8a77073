# ILLUSTRATIVE: the smallest baffle between MetOp-SG's X-band helix and MWS, under their fields of view. The carrier,
# the band of MWS and the distances are the study's (docs/metop-sg-study.md); the deck, the cones and the levels are not.
#   baffletrace optimize scenes/smallest-baffle.yaml --vary objects.baffle.wall.height=50cm:90cm --attenuation 15
# docs/optimize.md has this and more, such as a target that the cones forbid.
version: 1
frequency: { from: 8.125 GHz, to: 8.275 GHz, points: 7 }

objects:
  - name: deck # the nadir face
    plate: [[-2, -1.2, 0], [2, -1.2, 0], [2, 1.2, 0], [-2, 1.2, 0]]
  - name: baffle # three panels, with the wings turned toward the transmitter
    baffle: true
    wall:
      path: [[-0.3, -0.75, 0], [0, -0.25, 0], [0, 0.25, 0], [-0.3, 0.75, 0]]
      height: 65 cm

transmitters:
  - name: x-band
    position: [-1.07, 0, 0.49]
    antenna: { type: huygens, boresight: [0, 0, 1], polarization: rhcp }
    keepOut: { name: earth, halfAngle: 75 deg } # the Earth's disc, with a guard
    power: 40 dBm
    carrier: 8.2 GHz
    bandwidth: 150 MHz
    harmonics: { 3: -70 dBc }

receivers:
  - name: mws
    position: [1.08, 0, 0.49]
    harnessLoss: 2 dB
    keepOut: # a cross-track scan about the flight direction, x
      { name: scan, axis: [0, 0, 1], halfAngle: 10 deg, scan: { about: [1, 0, 0], from: -49, to: 49 } }
    channels:
      - { name: K, center: 24.6 GHz, bandwidth: 50 MHz, limit: -105 dBm }
