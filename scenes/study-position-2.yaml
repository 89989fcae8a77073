# Position 2 of the MetOp-SG study: X-band to the MWS instrument over a baffle. See docs/metop-sg-study.md.
# Published: the frequency, d1 = 1.05 m, d2 = 1.43 m and h = 0.218 m.
# Assumed: a straight sheet with nothing around it, so large that only its top counts.
version: 1
frequency: 8.2 GHz

objects:
  - name: baffle # its top is at z = 0.218, over a line of sight along x
    baffle: true
    wall: { path: [[0, -50, -50], [0, 50, -50]], height: 50.218 }

# The study does not say which way its dipole points, so both ways are here.
transmitters:
  - name: along-edge
    position: [-1.05, 0, 0]
    antenna: { type: dipole, axis: [0, 1, 0] }
  - name: across-edge
    position: [-1.05, 0, 0]
    antenna: { type: dipole, axis: [0, 0, 1] }

receivers:
  - name: mws # isotropic, in the polarisation that couples most
    position: [1.43, 0, 0]

# The study compares field strengths, which is what a probe gives.
probes:
  - name: mws-field
    points: [[1.43, 0, 0]]
