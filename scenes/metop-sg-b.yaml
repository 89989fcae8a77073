# ILLUSTRATIVE: a platform in the manner of MetOp-SG B, whose real geometry, powers, patterns and limits are
# unpublished. The study (docs/metop-sg-study.md) gives who is aboard, the X-band carrier, the span of the receivers'
# bands, and that the pulsed SCA reaches the integrating MWI. Draw no conclusion about the real satellite.
# `run` traces every pair at `frequency`. `rfc` takes its frequencies from the emissions and channels (docs/rfc.md).
version: 1
units: m
frequency: 5.355 GHz
requiredMargin: 20 dB

objects:
  - name: bus # +z is nadir, and the deck is at z = 0
    box: { center: [0, 0, -0.9], size: [5, 2.4, 1.8] }
  - name: baffle
    baffle: true # left out of the "without baffles" figures
    wall: { path: [[0, -1, 0], [0, 1, 0]], height: 70 cm }

# Only stated emissions count. To keep the example quick, noise is stated for a few bands and not for every channel.
transmitters:
  - name: sca # scatterometer. Its power and noise are those during a pulse
    position: [-1.2, -0.6, 0.3]
    antenna: { type: table, boresight: [0, 0, 1], theta: [0, 20, 50, 90, 180], gain: [15, 10, -5, -15, -20] }
    power: 2 kW
    carrier: 5.355 GHz
    bandwidth: 2 MHz
    pulse: { width: 1 ms, period: 30 ms }
    harmonics: { 2: -60 dBc, 3: -70 dBc }
    noise: [{ from: 18.5 GHz, to: 18.9 GHz, level: -128 dBm/Hz }]
  - name: x-band # downlink
    position: [-1.07, 0.1, 0.49]
    antenna: { type: helix, boresight: [0, 0, 1], turns: 6, polarization: rhcp }
    power: 40 dBm
    carrier: 8.2 GHz
    bandwidth: 150 MHz
    harmonics: { 2: -60 dBc, 3: -70 dBc, 11: -100 dBc }
  - name: ka-band # downlink
    position: [-1.7, 0.6, 0.45]
    antenna: { type: table, boresight: [0, 0, 1], theta: [0, 15, 40, 90, 180], gain: [18, 12, -5, -15, -20] }
    power: 43 dBm
    carrier: 26.3 GHz
    bandwidth: 400 MHz
    harmonics: { 2: -85 dBc, 7: -100 dBc, 25: -110 dBc }
    noise: [{ from: 23.6 GHz, to: 24 GHz, level: -150 dBm/Hz }]
  - name: s-band # telemetry
    position: [-1.7, -0.1, 0.35]
    antenna: { type: huygens, boresight: [0, 0, 1], polarization: rhcp }
    power: 37 dBm
    carrier: 2.23 GHz
    bandwidth: 2 MHz
    harmonics: { 2: -50 dBc, 3: -60 dBc }
    noise: [{ from: 390 MHz, to: 410 MHz, level: -170 dBm/Hz }, { from: 2 GHz, to: 2.4 GHz, level: -165 dBm/Hz }]

# With no `antenna`, a receiver is isotropic and takes the polarisation that couples most.
receivers:
  - name: mwi # microwave imager, up to 191 GHz
    position: [1.2, -0.5, 0.45]
    harnessLoss: 2 dB
    channels:
      - { name: 18.7 GHz, center: 18.7 GHz, bandwidth: 200 MHz, limit: -200 dBm/Hz, integrationTime: 8 ms }
      - { name: 23.8 GHz, center: 23.8 GHz, bandwidth: 400 MHz, limit: -200 dBm/Hz, integrationTime: 8 ms }
      - { name: 89 GHz, center: 89 GHz, bandwidth: 4 GHz, limit: -120 dBm, integrationTime: 2 ms }
      - { name: 183 GHz, center: 183.3 GHz, bandwidth: 15.4 GHz, limit: -115 dBm, integrationTime: 2 ms }
  - name: ici # ice cloud imager, 180 to 669 GHz
    position: [1.3, 0.6, 0.45]
    harnessLoss: 2 dB
    channels:
      - { name: 183 GHz, center: 183.3 GHz, bandwidth: 6.6 GHz, limit: -115 dBm }
      - { name: 664 GHz, center: 664 GHz, bandwidth: 10 GHz, limit: -110 dBm }
  - name: a-dcs # data collection
    position: [1.7, 0, 0.4]
    harnessLoss: 1 dB
    channels:
      - { name: uplink, center: 401.65 MHz, bandwidth: 110 kHz, minimumInput: -120 dBm }
  - name: command # S-band telecommand
    position: [0.8, 0.2, 0.3]
    harnessLoss: 2 dB
    blocking: { limit: -10 dBm, requiredMargin: 6 dB }
    channels:
      - { name: uplink, center: 2.053 GHz, bandwidth: 1 MHz, minimumInput: -120 dBm }

modes:
  - { name: science, transmitters: [sca, s-band] }
  - { name: downlink, transmitters: [sca, x-band, ka-band, s-band] }
  - { name: safe, transmitters: [s-band], receivers: [command] }

rfc:
  intermodulation: # the power of each product at a receiver's input
    levels: [{ order: 2, level: -150 dBm }, { order: 3, level: -170 dBm }]

fieldLimits:
  - { name: star tracker, position: [2.1, -0.7, 0.2], limit: 20 V/m, from: 5 GHz, to: 6 GHz, requiredMargin: 6 dB }

solver: { paths: 3 } # how many of each link's strongest paths `run` lists
