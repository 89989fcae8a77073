// Where a STEP file's assemblies put each shape representation (ISO 10303-43 and -44).
import { mat4 } from "gl-matrix";
import { LIMITS } from "../../limits.ts";
import { type Entities, isReference } from "./entities.ts";
import { identity, motionOf, type Placement, product } from "./frames.ts";

/** A product, or a shape with none: the representations that share one frame. */
export interface Component {
  name: string;
  readonly representations: number[];
  readonly children: { readonly component: Component; readonly motion: mat4 }[];
}

export interface Occurrence {
  readonly component: Component;
  /** From the component's frame to the file's, in millimetres. */
  readonly motion: mat4;
  /** Of the assemblies that hold it, from the top down, and its own. */
  readonly names: readonly string[];
}

const MOST_OCCURRENCES = 1_000_000;

/** Each use of each component, and how many members of assemblies the file gives no placement. */
export function occurrencesOf(entities: Entities): { occurrences: Occurrence[]; unplaced: number } {
  const components = componentsOf(entities);
  addRelatedChildren(entities, components);
  addMappedChildren(entities, components);
  const all = new Set(components.values());
  const members = new Set([...all].flatMap(({ children }) => children.map(({ component }) => component)));

  const occurrences: Occurrence[] = [];
  const visit = (component: Component, motion: mat4, above: readonly string[]): void => {
    const names = [...above, component.name];
    if (names.length > LIMITS.nesting || occurrences.push({ component, motion, names }) > MOST_OCCURRENCES) {
      entities.refuse(component.representations[0], "its assembly holds itself, or is too deep or too large");
    }
    for (const child of component.children) visit(child.component, product(motion, child.motion), names);
  };
  for (const component of all) if (!members.has(component)) visit(component, identity(), []);
  const unplaced = entities.find("NEXT_ASSEMBLY_USAGE_OCCURRENCE").filter((usage) => {
    const member = components.get(referenceAt(entities, usage, 4));
    return member && !members.has(member);
  });
  return { occurrences, unplaced: unplaced.length };
}

const referenceAt = (entities: Entities, id: number, index: number, type?: string): number =>
  entities.idOf(entities.attributes(id, type).at(index), id);

export const itemsOf = (entities: Entities, representation: number): number[] =>
  entities
    .listOf(entities.attributes(representation, "REPRESENTATION")[1], representation)
    .map((item) => entities.idOf(item, representation));

const sidesOf = (entities: Entities, relationship: number): number[] =>
  [2, 3].map((index) => referenceAt(entities, relationship, index, "REPRESENTATION_RELATIONSHIP"));

/** By the number of each of a component's representations, and by that of its product definition. */
function componentsOf(entities: Entities): Map<number, Component> {
  const components = new Map<number, Component>();
  const annotations = new Set(entities.find("DRAUGHTING_MODEL"));
  for (const id of entities.find(
    String.raw`\w*SHAPE_REPRESENTATION(?<!CONTEXT_DEPENDENT_SHAPE_REPRESENTATION)(?:_WITH_ACCURACY_PARAMETERS)?`,
  )) {
    if (!annotations.has(id)) components.set(id, { name: "", representations: [id], children: [] });
  }
  const join = (a?: Component, b?: Component): void => {
    if (!a || !b || a === b) return;
    a.representations.push(...b.representations);
    for (const id of b.representations) components.set(id, a);
  };
  const transformed = new Set(entities.find("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"));
  for (const id of entities.find("(?:SHAPE_)?REPRESENTATION_RELATIONSHIP")) {
    if (!transformed.has(id)) join(...sidesOf(entities, id).map((side) => components.get(side)));
  }

  const representationOf = new Map<number, number>();
  for (const id of entities.find("SHAPE_DEFINITION_REPRESENTATION")) {
    const [shape, representation] = [0, 1].map((index) => referenceAt(entities, id, index));
    const described = entities.attributes(shape, "PROPERTY_DEFINITION")[2];
    if (!isReference(described) || !components.has(representation)) continue;
    const types = entities.get(described.id);
    // The shape of a member's usage places that member in the assembly's frame.
    const isUsage = types.has("NEXT_ASSEMBLY_USAGE_OCCURRENCE");
    if (!isUsage && !types.has("PRODUCT_DEFINITION") && !types.has("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"))
      continue;
    const definition = isUsage ? referenceAt(entities, described.id, 3) : described.id;
    join(components.get(representationOf.get(definition) ?? representation), components.get(representation));
    representationOf.set(definition, representation);
  }
  for (const [definition, representation] of representationOf) {
    const component = components.get(representation) as Component;
    const formation = referenceAt(entities, definition, 2, "PRODUCT_DEFINITION");
    const [id, name] = entities.attributes(referenceAt(entities, formation, 2, "PRODUCT_DEFINITION_FORMATION"));
    component.name = String(name || id || "");
    components.set(definition, component);
  }
  return components;
}

/** Members that are placed by a relationship between two representations. The first is the member's, as a rule. */
function addRelatedChildren(entities: Entities, components: ReadonlyMap<number, Component>): void {
  const assemblyOf = new Map<number, Component | undefined>();
  for (const id of entities.find("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
    const usage = referenceAt(entities, referenceAt(entities, id, 1), 2, "PROPERTY_DEFINITION");
    const assembly = referenceAt(entities, usage, 3, "PRODUCT_DEFINITION_RELATIONSHIP");
    assemblyOf.set(referenceAt(entities, id, 0), components.get(assembly));
  }
  const type = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
  for (const id of entities.find(type)) {
    const transformation = referenceAt(entities, id, -1, type);
    const sides = sidesOf(entities, id);
    if (!sides.every((side) => components.has(side))) continue;
    const ends = sides.map((side, i): Placement => [referenceAt(entities, transformation, 2 + i), side]);
    // Some programs write the assembly first, which the usage shows.
    if (components.get(sides[0]) === assemblyOf.get(id)) ends.reverse();
    addChild(entities, components, ends[0], ends[1]);
  }
}

/** Members that are placed by a MAPPED_ITEM among the assembly's own items. */
function addMappedChildren(entities: Entities, components: ReadonlyMap<number, Component>): void {
  const mapped = new Set(entities.find("MAPPED_ITEM"));
  for (const parent of [...new Set(components.values())].flatMap(({ representations }) => representations)) {
    for (const item of itemsOf(entities, parent).filter((id) => mapped.has(id))) {
      const [map, target] = [-2, -1].map((index) => referenceAt(entities, item, index, "MAPPED_ITEM"));
      const [origin, child] = [0, 1].map((index) => referenceAt(entities, map, index));
      addChild(entities, components, [origin, child], [target, parent]);
    }
  }
}

function addChild(
  entities: Entities,
  components: ReadonlyMap<number, Component>,
  from: Placement,
  to: Placement,
): void {
  const [component, parent] = [components.get(from[1]), components.get(to[1])];
  if (!component || !parent || component === parent) return;
  const motion = motionOf(entities, from, to);
  // A file may state one placement in both ways.
  const isKnown = parent.children.some(
    (child) => child.component === component && mat4.exactEquals(child.motion, motion),
  );
  if (!isKnown) parent.children.push({ component, motion });
}
