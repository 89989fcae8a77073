# Every antenna and keep-out cone. Each transmitter sees the receivers off its boresight.
frequency: [8.2 GHz]
objects:
  - { name: deck, plate: [[-1, -1, -1], [1, -1, -1], [0, 1, -1]] }
transmitters:
  - name: isotropic
    position: [0, 0, 0]
    antenna: { type: isotropic, boresight: [0, 0, 1], axis: [1, 0, 0], polarization: linear, size: 1 cm }
    keepOut: { name: earth, halfAngle: 30 deg, offset: [0, 0, 1 cm], range: 2, except: deck }
  - name: isotropic-circular
    position: [0, 0.1, 0]
    antenna: { type: isotropic, boresight: [0, 0, 1], polarisation: rhcp }
    keepOut:
      - { axis: [0, 1, 1], halfAngle: 10, scan: { about: [1, 0, 0], from: -40, to: 40 }, except: [deck] }
      - { halfAngle: 5 }
  - { name: dipole, position: [0, 0.2, 0], antenna: { type: dipole, axis: [1, 0, 0], size: 2 mm } }
  - { name: half-wave, position: [0, 0.3, 0], antenna: { type: half-wave-dipole, axis: [1, 1, 0], size: 18 mm } }
  - name: huygens
    position: [0, 0.4, 0]
    antenna: { type: huygens, boresight: [0, 0, 1], axis: [0, 1, 0], polarization: linear, size: 1 cm }
  - name: huygens-circular
    position: [0, 0.5, 0]
    antenna: { type: huygens, boresight: [0, 0, 1], polarisation: lhcp }
  - name: table
    position: [0, 0.6, 0]
    antenna:
      type: table
      boresight: [0, 0, 1]
      axis: [1, 0, 0]
      polarization: right-hand
      size: 5 cm
      theta: [0, 90 deg, 180]
      gain: [6, -4 dBi, -20]
  - name: table-left
    position: [0, 0.7, 0]
    antenna: { type: table, boresight: [0, 0, 1], polarisation: left-hand, theta: [0, 180], gain: [3, -9] }
  - name: cosine
    position: [0, 0.8, 0]
    antenna: { type: cosine, boresight: [0, 0, 1], axis: [1, 0, 0], polarization: linear, size: 4 cm, exponent: 4 }
  - name: cosine-back
    position: [0, 0.9, 0]
    antenna: { type: cosine, boresight: [0, 0, -1], polarisation: rhcp, exponent: 2, backLobe: -30 dB }
  - name: helix
    position: [0, 1, 0]
    antenna:
      { type: helix, boresight: [0, 0, 1], axis: [1, 0, 0], polarization: rhcp, size: 6 cm, turns: 5, circumference: 1.1, pitch: 12 }
  - { name: helix-left, position: [0, 1.1, 0], antenna: { type: helix, boresight: [0, 0, 1], polarisation: lhcp, turns: 3 } }
  - name: gains
    position: [0, 1.2, 0]
    antenna:
      type: file
      file: gains.csv
      boresight: [0, 1, 2]
      axis: [1, 0, 0]
      polarization: rhcp
      size: 5 cm
      frequency: 8 GHz
      band: { from: 7.9 GHz, to: 8.4 GHz }
      peakGain: 9 dBi
      set: 1
  - name: gains-behind
    position: [0, 1.3, 0]
    antenna: { type: file, file: gains.csv, boresight: [0, 0, -1], polarisation: rhcp, gainOutside: -25 }
  - name: gains-out-of-band
    position: [0, 1.4, 0]
    antenna: { type: file, file: gains.csv, frequency: [2 GHz], gainOutOfBand: 15 dBi }
  - name: volts
    position: [0, 1.5, 0]
    antenna: { type: file, file: volts.ffd, inputPower: 0.5 W, symmetry: bor1, phaseCenter: [0, 0, 2 cm] }
  - { name: theta-phi, position: [0, 1.6, 0], antenna: { type: file, file: circular.csv, circularBasis: theta-phi } }
  - { name: ludwig-3, position: [0, 1.7, 0], antenna: { type: file, file: circular.csv, circularBasis: ludwig-3 } }
receivers:
  - name: rx
    position: [3, 1, 5]
    antenna: { type: huygens, boresight: [0, 0, -1], polarization: rhcp }
    harnessLoss: 1.5 dB
    keepOut: { halfAngle: 5 }
  - { name: rx-left, position: [-2, 1, 5], antenna: { type: huygens, boresight: [0, 0, -1], polarization: lhcp } }
solver: { method: utd }
