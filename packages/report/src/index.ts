export type * from "./figure.ts";
export { cornersOf, type Focus, modelOf, rimScaleOf } from "./model/index.ts";
export type { Model, Sheet } from "./model/types.ts";
export type * from "./page/blocks.ts";
export { renderPage, type Viewer } from "./page/render.ts";
export { differenceScale, extentOf, levelScale } from "./scales.ts";
