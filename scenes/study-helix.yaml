# The helix case of the MetOp-SG study: position 1 with the X-band helix. See docs/metop-sg-study.md.
# Published: the frequency, d1 = 1.07 m, d2 = 1.08 m, h = 0.16 m, and two gains of the helix.
# Assumed: a straight sheet with nothing around it, right-hand polarisation, and the rest of the pattern.
version: 1
frequency: 8.2 GHz

objects:
  - name: baffle # its top is at z = 0.16, over a line of sight along x
    baffle: true
    wall: { path: [[0, -50, -50], [0, 50, -50]], height: 50.16 }

transmitters:
  - name: x-band
    position: [-1.07, 0, 0]
    antenna:
      type: table
      boresight: [0.00174533, 0, 1] # nadir, 89.9° from the line of sight
      polarization: rhcp
      # The study gives -7.3 dBi toward the edge (82.4°) and -12.5 dBi along the line of sight (89.9°).
      # Each is held from there to the pole. Its distances put the edge at 81.4°, which so gets the same -7.3 dBi.
      theta: [0, 82.4, 89.9, 180]
      gain: [-7.3, -7.3, -12.5, -12.5]

receivers:
  - name: mws # isotropic, in the polarisation that couples most
    position: [1.08, 0, 0]

# The study compares field strengths, which is what a probe gives.
probes:
  - name: mws-field
    points: [[1.08, 0, 0]]
