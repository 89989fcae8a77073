# A sheet baffle on a deck six wavelengths long: small enough for a full-wave solver, so that the two can be compared.
# `npm run openems` does that. Every length of the structure is a multiple of the 6.25 mm cell that it uses.
version: 1
units: mm
frequency: 2.2 GHz

objects:
  - name: deck
    plate: [[-400, -275, 0], [400, -275, 0], [400, 275, 0], [-400, 275, 0]]
  - name: baffle
    baffle: true
    wall: { path: [[0, -200, 0], [0, 200, 0]], height: 200 }

transmitters:
  - name: s-band
    position: [-250, 25, 100]
    antenna: { type: dipole, axis: [0, 0, 1] }

probes:
  - name: behind # mostly in the baffle's shadow
    plane: { origin: [250, -200, 50], u: [0, 400, 0], v: [0, 0, 250], points: [17, 11] }
