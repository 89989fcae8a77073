// Typed arrays that worker threads read without a copy.

export const sharedFloats = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
export const sharedInts = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export function shareFloats(values: ArrayLike<number>): Float64Array {
  const shared = sharedFloats(values.length);
  shared.set(values);
  return shared;
}

export function shareInts(values: ArrayLike<number>): Int32Array {
  const shared = sharedInts(values.length);
  shared.set(values);
  return shared;
}

/** `column` with `more` appended. Whatever follows the column in its buffer is spare room, and is overwritten. */
export function appendShared<Column extends Float64Array | Int32Array>(column: Column, more: number[]): Column {
  const Kind = column.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => Column;
  const length = column.length + more.length;
  const bytes = length * column.BYTES_PER_ELEMENT;
  const fits = column.byteOffset === 0 && bytes <= column.buffer.byteLength;
  const longer = new Kind(fits ? column.buffer : new SharedArrayBuffer(bytes), 0, length);
  if (!fits) longer.set(column);
  longer.set(more, column.length);
  return longer;
}
