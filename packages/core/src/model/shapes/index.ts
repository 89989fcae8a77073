export { type Box, boxMesh } from "./box.ts";
export { type Cylinder, cylinderMesh } from "./cylinder.ts";
export { type Placement, placeDirection, placeMesh, type Rotation, transformMesh } from "./placement.ts";
export { plateMesh } from "./plate.ts";
export { triangulatePolygon } from "./polygon.ts";
export { type Sphere, sphereMesh } from "./sphere.ts";
export { type Wall, wallMesh } from "./wall.ts";
