# ILLUSTRATIVE: a platform in the manner of MetOp-SG A, whose real geometry, powers, patterns and limits are
# unpublished. The study (docs/metop-sg-study.md) gives who is aboard, the X-band carrier, the bands of MWS and RO, the
# baffle's height and the distances from the helix over it to MWS. Draw no conclusion about the real satellite.
# `run` traces every pair at `frequency`. `rfc` takes its frequencies from the emissions and channels (docs/rfc.md).
version: 1
units: m
frequency: 8.2 GHz
requiredMargin: 20 dB

objects:
  - name: deck # the nadir face of the bus, at z = 0, and the bus behind it
    box: { center: [0, 0, -0.9], size: [5, 2.4, 1.8] }
  - name: imager # turned, so that no face of it sends a wave straight back to the baffle
    box: { size: [0.6, 0.6, 0.5] }
    rotation: [0, 0, 45]
    translation: [1.9, -0.65, 0.25]
  - name: spectrometer
    box: { size: [0.4, 0.3, 0.3] }
    rotation: [0, 0, 30]
    translation: [0.7, -0.85, 0.15]
  - name: baffle # sheet metal in three panels, with the wings turned toward the transmitters
    baffle: true # left out of the "without baffles" figures
    wall:
      path: [[-0.3, -0.75, 0], [0, -0.25, 0], [0, 0.25, 0], [-0.3, 0.75, 0]]
      height: 65 cm

# Only stated emissions count. To keep the example quick, noise is stated for a few bands and not for every channel.
transmitters:
  - name: x-band # downlink
    position: [-1.07, 0, 0.49]
    antenna: { type: helix, boresight: [0, 0, 1], turns: 6, polarization: rhcp }
    power: 40 dBm
    carrier: 8.2 GHz
    bandwidth: 150 MHz
    harmonics: { 2: -60 dBc, 3: -70 dBc, 11: -100 dBc }
    noise: [{ from: 23.6 GHz, to: 24 GHz, level: -146 dBm/Hz }]
  - name: ka-band # downlink
    position: [-1.7, 0.5, 0.45]
    antenna: { type: table, boresight: [0, 0, 1], theta: [0, 15, 40, 90, 180], gain: [18, 12, -5, -15, -20] }
    power: 43 dBm
    carrier: 26.3 GHz
    bandwidth: 400 MHz
    harmonics: { 2: -85 dBc, 7: -100 dBc }
    noise: [{ from: 23.6 GHz, to: 31.6 GHz, level: -150 dBm/Hz }]
  - name: s-band # telemetry
    position: [-1.9, -0.5, 0.4]
    antenna: { type: huygens, boresight: [0, 0, 1], polarization: rhcp }
    power: 37 dBm
    carrier: 2.23 GHz
    bandwidth: 2 MHz
    harmonics: { 2: -50 dBc, 3: -60 dBc }
    noise: [{ from: 1.1 GHz, to: 2.4 GHz, level: -165 dBm/Hz }]

# With no `antenna`, a receiver is isotropic and takes the polarisation that couples most.
receivers:
  - name: mws # microwave sounder, 23.8 to 189 GHz, at the study's position 1
    position: [1.08, 0, 0.49]
    harnessLoss: 2 dB
    channels: &sounder-channels
      - { name: 23.8 GHz, center: 23.8 GHz, bandwidth: 270 MHz, limit: -125 dBm }
      - { name: 31.4 GHz, center: 31.4 GHz, bandwidth: 180 MHz, limit: -125 dBm }
      - { name: 52.8 GHz, center: 52.8 GHz, bandwidth: 400 MHz, limit: -120 dBm }
      - { name: 89 GHz, center: 89 GHz, bandwidth: 4 GHz, limit: -120 dBm }
      - { name: 183 GHz, center: 183.3 GHz, bandwidth: 11.4 GHz, limit: -115 dBm }
  - name: mws-2 # the same instrument at the study's position 2
    position: [1.39, 0.3, 0.35]
    harnessLoss: 2 dB
    channels: *sounder-channels
  - name: ro # radio occultation
    position: [2.1, 0.6, 0.4]
    harnessLoss: 2 dB
    channels:
      - { name: L1, center: 1.57542 GHz, bandwidth: 20.46 MHz, minimumInput: -105 dBm }
      - { name: L5, center: 1.17645 GHz, bandwidth: 20.46 MHz, minimumInput: -105 dBm }
  - name: command # S-band telecommand
    position: [0.9, 0.6, 0.35]
    harnessLoss: 2 dB
    channels:
      - { name: uplink, center: 2.053 GHz, bandwidth: 1 MHz, minimumInput: -120 dBm }

solver: { paths: 3 } # how many of each link's strongest paths `run` lists
