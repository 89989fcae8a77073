# Every shape, material, transform and probe.
$schema: baffletrace.schema.json
version: 1
units: cm
frequency: { from: 2 GHz, to: 2.2 GHz, points: 2 }
objects:
  - { name: plate, plate: [[0, 0, 0], [40, 0, 0], [40, 30, 0]], material: pec, scale: 2, translation: [0, 1 m, 0] }
  - name: box
    units: mm
    box: { center: [0, 2000, 0], size: [100, 200, 300] }
    material: aluminium
    scale: [1, 2, 0.5]
    rotation: [10, 20, 30 deg]
  - name: wall
    baffle: true
    wall: { path: [[0, 300, 0], [20, 320, 0], [50, 320, 0]], height: 12 in, up: [0, 0, -1], thickness: 5 mm }
    material: aluminum
    rotation: { axis: [0, 0, 1], angle: 15, about: [0, 300, 0] }
  - { name: mast, cylinder: { from: [0, 400, 0], to: [0, 400, 50], radius: 4, facets: 64, open: from }, material: cfrp }
  - { name: cup, cylinder: { from: [50, 400, 0], to: [50, 400, 9], radius: 4, facets: 64, open: to }, material: copper }
  - { name: tube, cylinder: { from: [99, 400, 0], to: [99, 430, 0], radius: 4, facets: 64, open: true }, material: gold }
  - name: trough
    cylinder: { from: [0, 500, 0], to: [30, 500, 0], radius: 8, facets: 32, open: both, arc: 120, toward: [0, 0, -1] }
    material: silver
  - { name: tank, units: in, sphere: { center: [0, 240, 0], radius: 3, facets: 320 }, material: stainless-steel }
  - name: tile
    units: m
    mesh: { vertices: [[0, 7, 0], [0.2, 7, 0], [0, 7.3, 0.1]], triangles: [[0, 1, 2]] }
    material: titanium
  - name: panels
    mesh:
      file: panels.obj
      units: mm
      include: [deck, fin]
      parts: [{ name: fin, baffle: true, material: { conductivity: 1e6 S/m } }]
    material: { reflectionLoss: 10 dB }
    translation: [0, 800, 0]
  - name: absorber
    mesh: { file: panels.obj, units: cm, exclude: fin }
    material: { reflectionLoss: [{ frequency: 1 GHz, loss: 10 }, { frequency: 3 GHz, loss: 20 dB }] }
    translation: [0, 900, 0]
  - name: blanket
    plate: [[0, -100, 0], [20, -100, 0], [20, -120, 0]]
    material: { layer: { thickness: 2 mm, permittivity: 3, lossTangent: 0.02 } }
  - name: ferrite
    plate: [[0, -200, 0], [20, -200, 0], [20, -220, 0]]
    material: { layer: { thickness: 0.3, permittivity: 9, conductivity: 0.1, permeability: 2, magneticLossTangent: 0.5 } }
transmitters:
  - { name: tx, position: [-100, 0, 100], power: 2 W }
receivers:
  - { name: rx, position: [1 m, 0, 1200 mm] }
probes:
  - { name: spot, points: [[0, 0, 150]] }
  - { name: cut, line: { from: [0, 0, 160], to: [10, 0, 160], points: 2 } }
  - { name: map, plane: { origin: [0, 0, 170], u: [10, 0, 0], v: [0, 20, 0], points: [2, 2] } }
solver: { method: auto, depth: 2, diffractions: 1, prune: 0.001, paths: 3 }
