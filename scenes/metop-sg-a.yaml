# ILLUSTRATIVE: a platform in the manner of MetOp-SG A, whose real geometry, powers and patterns are unpublished.
# Only the frequency, the baffle's height and, roughly, the distances from the helix over the baffle to the two MWS
# positions come from the study (docs/metop-sg-study.md). Draw no conclusion about the real satellite.
# +z is nadir, and the deck is at z = 0.
version: 1
units: m
frequency: 8.2 GHz

objects:
  - name: deck # lies on the bus, and overhangs it
    plate: [[-2.5, -1.2, 0], [2.5, -1.2, 0], [2.5, 1.2, 0], [-2.5, 1.2, 0]]
  - name: bus
    box: { center: [0, 0, -0.9], size: [4.6, 2, 1.8] }
  - name: imager
    box: { center: [-1.95, 0.6, 0.35], size: [0.7, 0.8, 0.7] }
  - name: sounder
    box: { center: [0.75, -0.85, 0.25], size: [0.8, 0.5, 0.5] }
  - name: mws-housing
    box: { center: [1.95, 0.25, 0.3], size: [0.6, 0.9, 0.6] }
  - name: baffle # sheet metal in three panels, with the wings turned toward the helix
    baffle: true # left out of the "without baffles" figures
    wall:
      path: [[-0.3, -0.75, 0], [0, -0.25, 0], [0, 0.25, 0], [-0.3, 0.75, 0]]
      height: 65 cm

transmitters:
  - name: x-band
    position: [-1.07, 0, 0.49]
    power: 40 dBm
    antenna: { type: helix, boresight: [0, 0, 1], turns: 6, polarization: rhcp, size: 6 cm }

# With no `antenna`, a receiver is isotropic and takes the polarisation that couples most.
receivers:
  - name: mws-position-1
    position: [1.08, 0, 0.49]
    harnessLoss: 2 dB
  - name: mws-position-2
    position: [1.39, 0.3, 0.35]
    harnessLoss: 2 dB

probes:
  - name: height-cut # up through position 1, from deep shadow into sight of the helix
    line: { from: [1.08, 0, 0.19], to: [1.08, 0, 0.99], points: 9 }
