# ILLUSTRATIVE: a small platform with one of everything that `report` shows. See docs/report.md.
version: 1
frequency: { from: 8 GHz, to: 8.4 GHz, points: 11 }

objects:
  - name: bus
    box: { center: [0, 0, -0.3], size: [3.4, 2, 0.6] }
  - name: star tracker # a mirror that leads power round the end of the baffle
    box: { size: [0.5, 0.3, 0.7] }
    translation: [0.1, 0.83, 0.35]
  - name: electronics
    box: { size: [0.45, 0.35, 0.25] }
    rotation: [0, 0, 30]
    translation: [1.2, -0.65, 0.125]
  - name: baffle
    baffle: true
    wall: { path: [[-0.2, -0.6, 0], [0, -0.2, 0], [0, 0.2, 0], [-0.15, 0.45, 0]], height: 65 cm }

transmitters:
  - name: x-band
    position: [-1.07, 0, 0.49]
    antenna: { type: helix, boresight: [0, 0, 1], turns: 6, polarization: rhcp }
    power: 40 dBm
    carrier: 8.2 GHz
    bandwidth: 150 MHz
    harmonics: { 3: -70 dBc }
    noise: [{ from: 23.6 GHz, to: 24 GHz, level: -146 dBm/Hz }]

receivers:
  - name: sounder
    position: [1.08, 0, 0.49]
    antenna: { type: huygens, boresight: [0, 0, 1], polarization: rhcp }
    harnessLoss: 2 dB
    keepOut:
      - { name: earth, axis: [0, 0, 1], halfAngle: 8, scan: { about: [1, 0, 0], from: -48, to: 48 } }
    channels:
      - { name: 23.8 GHz, center: 23.8 GHz, bandwidth: 270 MHz, limit: -125 dBm }
      - { name: 31.4 GHz, center: 31.4 GHz, bandwidth: 180 MHz, limit: -125 dBm }
  - name: gnss
    position: [1.3, 0.65, 0.3]
    blocking: -10 dBm

probes:
  - name: behind the baffle
    plane: { origin: [1.65, -0.9, 0.05], u: [0, 1.8, 0], v: [0, 0, 0.9], points: [21, 11] }
  - name: through the sounder
    line: { from: [1.08, 0, 0.1], to: [1.08, 0, 1.1], points: 51 }

solver: { diffractions: 1 } # keeps the map quick
