import { Document, NodeIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRDracoMeshCompression, KHRMeshQuantization } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { expect, test } from "vitest";
import { readMeshFile } from "../src/index.ts";
import { boundsOf, cornersOf, near, refusalOf, save } from "./support.ts";

/** Four corners of a 1 × 2 rectangle, in the order of a strip. */
const POSITIONS = Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0, 1, 2, 0).buffer);
const primitive = (keys: object) => ({ meshes: [{ primitives: [{ attributes: { POSITION: 0 }, ...keys }] }] });
const BASE = {
  asset: { version: "2.0" },
  buffers: [{ byteLength: 48, uri: `data:application/octet-stream;base64,${POSITIONS.toString("base64")}` }],
  bufferViews: [{ buffer: 0, byteLength: 48 }],
  accessors: [{ bufferView: 0, componentType: 5126, count: 4, type: "VEC3" }],
  ...primitive({ mode: 5 }),
  nodes: [{ mesh: 0 }],
  scenes: [{ nodes: [0] }],
};
const read = (changes: object) => readMeshFile(save("a.gltf", JSON.stringify({ ...BASE, ...changes })));

/** The same rectangle as a GLB: a unit square on a node that stretches it. */
async function glb(compression?: typeof KHRDracoMeshCompression | typeof EXTMeshoptCompression, quantised = false) {
  const document = new Document();
  const buffer = document.createBuffer();
  const corners = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0];
  const array = quantised ? Uint16Array.from(corners, (value) => 65535 * value) : Float32Array.from(corners);
  const positions = document.createAccessor("", buffer).setType("VEC3").setArray(array).setNormalized(quantised);
  const indices = document.createAccessor("", buffer).setArray(Uint16Array.of(0, 1, 2, 1, 3, 2));
  const mesh = document
    .createMesh()
    .addPrimitive(document.createPrimitive().setAttribute("POSITION", positions).setIndices(indices));
  document.createScene().addChild(document.createNode().setMesh(mesh).setScale([1, 2, 1]));
  if (compression)
    document.createExtension<KHRDracoMeshCompression | EXTMeshoptCompression>(compression).setRequired(true);
  if (quantised) document.createExtension(KHRMeshQuantization).setRequired(true);
  await MeshoptEncoder.ready;
  return await new NodeIO()
    .registerExtensions([KHRDracoMeshCompression, EXTMeshoptCompression, KHRMeshQuantization])
    .registerDependencies({ "draco3d.encoder": await draco.createEncoderModule(), "meshopt.encoder": MeshoptEncoder })
    .writeBinary(document);
}

test.each([
  ["plain", undefined, false],
  ["Draco", KHRDracoMeshCompression, false],
  ["meshopt and quantised", EXTMeshoptCompression, true],
])("a GLB that is %s", async (_, compression, quantised) => {
  const { mesh, unit } = await readMeshFile(save("a.GLB", await glb(compression, quantised)));
  expect([mesh.indices.length, boundsOf(mesh), unit]).toEqual([6, near([0, 0, 0, 1, 2, 0], 3), "m"]);
});

test("a GLB cut anywhere is refused", async () => {
  const whole = await glb();
  for (let length = 4; length < whole.length; length += 7) {
    expect(await refusalOf(readMeshFile(save("a.glb", whole.subarray(0, length))))).toContain(
      "a.glb: the file is cut short",
    );
  }
});

test("strips and fans become triangles", async () => {
  expect([...(await read({})).mesh.indices]).toEqual([0, 1, 2, 1, 3, 2]);
  expect([...(await read(primitive({ mode: 6 }))).mesh.indices]).toEqual([0, 1, 2, 0, 2, 3]);
});

test("the default scene's nodes are placed by their whole ancestry, in float64", async () => {
  const shear = [1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 1, 0, 0, 0, 3, 1];
  const nodes = [
    { name: "other scene", mesh: 0 },
    { translation: [1000.1, 0, 0], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], children: [2, 3] },
    { name: "wide", mesh: 0, scale: [5, 1, 1] },
    { name: "sheared", mesh: 0, matrix: shear },
  ];
  const { mesh, parts } = await read({ nodes, scenes: [{ nodes: [0] }, { nodes: [1] }], scene: 1 });
  expect(cornersOf(mesh)[0]).toEqual(near([1000.1, 0, 0, 1000.1, 5, 0, 998.1, 0, 0], 10));
  expect(cornersOf(mesh)[2]).toEqual(near([1000.1, 0, 3, 1000.1, 1, 3, 998.1, 1, 3], 10));
  expect(parts).toEqual([
    { name: "wide", firstTriangle: 0, triangleCount: 2 },
    { name: "sheared", firstTriangle: 2, triangleCount: 2 },
  ]);
});

test("each GPU instance is placed within its node", async () => {
  // The rectangle's own corners serve as the four translations.
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
  const nodes = [{ mesh: 0, scale: [10, 1, 1], extensions }];
  const { mesh, copiedTriangles } = await read({ nodes, extensionsUsed: ["EXT_mesh_gpu_instancing"] });
  expect([mesh.indices.length / 3, copiedTriangles, boundsOf(mesh)]).toEqual([8, 6, [0, 0, 0, 20, 4, 0]]);
});

test("a buffer beside the file is read, and textures are not", async () => {
  save("my data.bin", POSITIONS);
  const { mesh } = await read({
    ...primitive({ mode: 5, material: 0 }),
    buffers: [{ byteLength: 48, uri: "my%20data.bin" }],
    images: [{ uri: "gone.webp" }],
    materials: [{}],
    extensionsRequired: ["EXT_texture_webp", "KHR_texture_transform", "KHR_materials_unlit"],
  });
  expect(boundsOf(mesh)).toEqual([0, 0, 0, 1, 2, 0]);
});

const withBuffer = (uri: string) => ({ buffers: [{ byteLength: 48, uri }] });
const embedded = (bytes: Uint8Array) => withBuffer(`data:;base64,${Buffer.from(bytes).toString("base64")}`);
test.each([
  [{ asset: undefined }, "this is not a glTF file"],
  [{ meshes: 7 }, "is damaged or not glTF"],
  [withBuffer("scheme://host.invalid/a.bin"), "must be embedded, or a path relative to this file"],
  [withBuffer("gone.bin"), "gone.bin: no such file"],
  [embedded(POSITIONS.subarray(0, 40)), "bufferViews.0: its buffer is cut short: it has 40 bytes and needs 48"],
  [embedded(new Uint8Array(48).fill(255)), "nodes.0: a vertex of its mesh is not a finite number"],
  [{ accessors: [{ ...BASE.accessors[0], count: 5 }] }, "accessors.0: it runs past the end"],
  [{ accessors: [{ ...BASE.accessors[0], count: 1e9 }] }, "over the limit"],
  [{ accessors: [{ ...BASE.accessors[0], bufferView: undefined }] }, "has no vertex positions"],
  [primitive({ mode: 4 }), "do not make whole triangles"],
  [primitive({ mode: 1 }), "the file holds no triangles"],
  [primitive({ indices: 3 }), "there is no accessor 3"],
  [{ nodes: [{ mesh: 0, children: [0] }] }, "nodes.0: it has more than one parent"],
  [{ nodes: [{ mesh: 4 }] }, "there is no mesh 4"],
  [{ nodes: [{ mesh: 0, skin: 0 }] }, "skinned meshes are not read"],
  [{ extensionsRequired: ["ACME_geometry"] }, "needs the extension ACME_geometry"],
])("bad glTF %# is refused", async (changes, cause) => {
  const message = await refusalOf(read(changes));
  expect(message).toContain(cause);
  expect(message).toMatch(/^a\.gltf: /);
});

/** The rectangle from byte 12 of its view, and then a sparse index and a point that moves the last corner to y = 5. */
const sparse = (indices: object, values: object) => {
  const bytes = Buffer.concat([
    Buffer.alloc(12),
    POSITIONS,
    Buffer.from(Uint32Array.of(3, 2).buffer),
    Buffer.from(Float32Array.of(1, 5, 0, 0, 7, 0).buffer),
  ]);
  return {
    buffers: [{ byteLength: 92, uri: `data:application/octet-stream;base64,${bytes.toString("base64")}` }],
    bufferViews: [
      [0, 60],
      [60, 8],
      [68, 24],
    ].map(([byteOffset, byteLength]) => ({ buffer: 0, byteOffset, byteLength })),
    accessors: [
      {
        ...BASE.accessors[0],
        byteOffset: 12,
        sparse: {
          count: 1,
          indices: { bufferView: 1, componentType: 5125, ...indices },
          values: { bufferView: 2, ...values },
        },
      },
    ],
  };
};

test("sparse indices and values have offsets of their own", async () => {
  expect(cornersOf((await read(sparse({}, {}))).mesh)[1]).toEqual([1, 0, 0, 1, 5, 0, 0, 2, 0]);
  expect(cornersOf((await read(sparse({ byteOffset: 4 }, { byteOffset: 12 }))).mesh)[1]).toEqual([
    1, 0, 0, 1, 2, 0, 0, 7, 0,
  ]);
  expect(await refusalOf(read(sparse({}, { byteOffset: 16 })))).toContain("accessors.0.sparse.values: it runs past");
});

test("instances are placed though the file does not declare their extension", async () => {
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
  expect(boundsOf((await read({ nodes: [{ mesh: 0, extensions }] })).mesh)).toEqual([0, 0, 0, 2, 4, 0]);
});

test("meshes outside the default scene are told of, and indices with no data are refused", async () => {
  const { omissions } = await read({ nodes: [{ mesh: 0 }, { mesh: 0 }], scenes: [{ nodes: [0] }, { nodes: [1] }] });
  expect(omissions).toEqual([expect.stringContaining("leaves out 1 of the nodes")]);
  const accessors = [...BASE.accessors, { componentType: 5125, count: 3, type: "SCALAR" }];
  expect(await refusalOf(read({ accessors, ...primitive({ indices: 1 }) }))).toContain("indices have no data");
});
