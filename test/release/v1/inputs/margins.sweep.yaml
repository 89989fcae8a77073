# Margins, in three rows for each point. The lowest wall does not pass.
version: 1
scene: link.yaml
vary:
  objects.baffle.wall.height: { from: 0.5, to: 0.8, points: 3 }
rfc: true
requiredMargin: 16
mode: downlink
inPhase: true
depth: 2
diffractions: 1
prune: 0.001
