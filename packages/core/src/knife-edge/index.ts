export { findKnifeEdge, type KnifeEdgeGeometry } from "./find.ts";
export { type KnifeEdgeInput, type KnifeEdgeLoss, knifeEdge, knifeEdgeField } from "./loss.ts";
