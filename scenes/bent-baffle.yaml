# A bent sheet baffle on a deck. It has the d1, d2 and h of the MetOp-SG study's position 1, so the knife edge gives
# the same answer as there, and the traced answer shows what the deck and the baffle's wings and ends add.
# The deck, the baffle's width and its bends are illustrative.
version: 1
frequency: 8.2 GHz

objects:
  - name: deck
    plate: [[-2, -1.2, 0], [2, -1.2, 0], [2, 1.2, 0], [-2, 1.2, 0]]
  - name: baffle # three panels, with the wings turned toward the transmitter
    baffle: true
    wall:
      path: [[-0.3, -0.75, 0], [0, -0.25, 0], [0, 0.25, 0], [-0.3, 0.75, 0]]
      height: 65 cm

transmitters:
  - name: along-edge
    position: [-1.07, 0, 0.49]
    antenna: { type: dipole, axis: [0, 1, 0] }
  - name: across-edge
    position: [-1.07, 0, 0.49]
    antenna: { type: dipole, axis: [0, 0, 1] }

receivers:
  - name: mws # isotropic, in the polarisation that couples most
    position: [1.08, 0, 0.49]

probes:
  - name: mws-field # 4 cm up and down from the receiver, through the fringes that the deck makes
    line: { from: [1.08, 0, 0.45], to: [1.08, 0, 0.53], points: 9 }
