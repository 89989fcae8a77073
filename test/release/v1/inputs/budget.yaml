# Every emission, limit and stated coupling.
transmitters:
  - name: s-band
    position: [0, 0, 0]
    power: 37 dBm
    harnessLoss: 1 dB
    carrier: 2.2 GHz
    bandwidth: 2 MHz
    harmonics: { 2: -50 dBc, 3: -40 dBm }
    spurs: [{ frequency: 1.575 GHz, level: -90 dBW, bandwidth: 1 MHz }]
    noise: -150 dBm/Hz
    mask: [{ offset: 1 MHz, level: 0 }, { offset: 50 MHz, level: -60 dB }]
    filter: [{ frequency: 1 GHz, loss: 30 dB }, { frequency: 2.2 GHz, loss: 0.5 }, { frequency: 9 GHz, loss: 40 }]
  - name: radar
    position: [0, 1, 0]
    power: 100 W
    carrier: 5.4 GHz
    bandwidth: 10 MHz
    noise: [{ from: 1 GHz, to: 5 GHz, level: -170 dBW/Hz }]
    filter: { file: filter.s2p, from: 1, to: 2 }
    pulse: { width: 20 us, period: 1 ms }
receivers:
  - name: gnss
    position: [2, 0, 0]
    filter: [{ frequency: 1 GHz, loss: 1 }, { frequency: 9 GHz, loss: 50 }]
    blocking: { limit: -20 dBm, requiredMargin: 3 dB }
    channels:
      - { name: L1, center: 1.575 GHz, bandwidth: 20 MHz, limit: -180 dBm/Hz, average: true, requiredMargin: late }
      - { name: mixed, center: 3.2 GHz, bandwidth: 20 MHz, minimumInput: -100 dBm }
  - name: sounder
    position: [2, 1, 0]
    blocking: -10 dBW
    channels: [{ name: C, center: 4.4 GHz, bandwidth: 50 MHz, limit: -90 dBm, integrationTime: 8 ms }]
  - { name: beacon, position: [2, 2, 0], blocking: -30 dBm }
  - { name: relay, position: [2, 3, 0], blocking: -30 dBm }
pairs:
  - { transmitter: s-band, receiver: sounder, isolation: 80 dB }
  - transmitter: radar
    receiver: sounder
    isolation: [{ frequency: 1 GHz, loss: 60 }, { frequency: 9 GHz, loss: 90 }]
  - { transmitter: s-band, receiver: beacon, coupling: -70 dB }
  - transmitter: radar
    receiver: beacon
    coupling: [{ frequency: 1 GHz, level: -60 }, { frequency: 9 GHz, level: -90 }]
  - { transmitter: s-band, receiver: relay, coupling: { file: filter.s2p, from: 2, to: 1 } }
modes:
  - { name: imaging, transmitters: [s-band, radar] }
  - { name: safe, transmitters: [s-band], receivers: [gnss] }
fieldLimits:
  - { name: tracker, position: [1, 0, 1], limit: 20 V/m, from: 2 GHz, to: 6 GHz, requiredMargin: early }
  - { name: harness, position: [1, 1, 1], limit: 150 dBuV/m }
  - { name: pyro, position: [1, 2, 1], limit: 10 W/m² }
requiredMargin: 10 dB
rfc:
  coupling: in-phase
  gainFloor: -20 dBi
  crossPolarIsolation: 15 dB
  samples: 33
  intermodulation:
    order: 3
    levels: [{ order: 2, level: -120 dBm, transmitters: [s-band, radar], receiver: gnss }]
solver: { method: free-space }
