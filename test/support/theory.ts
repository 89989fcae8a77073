// Textbook results, written apart from the engine so that they can judge it. Complex numbers are [re, im].
export const wavelengthM = (frequencyHz) => 299_792_458 / frequencyHz;

export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const plus = (a, b) => a.map((x, i) => x + b[i]);
export const minus = (a, b) => a.map((x, i) => x - b[i]);
export const scaled = (a, factor) => a.map((x) => x * factor);
export const norm = (a) => Math.hypot(...a);
export const unit = (a) => scaled(a, 1 / norm(a));
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

export const levelDb = (amplitude) => 20 * Math.log10(norm(amplitude));

/** |a − b| / |b| of complex numbers or fields. 1% is 0.09 dB in level, or 0.6° in phase. */
export const relativeError = (a, b) => (a && b ? norm(minus(a, b)) / norm(b) : Number.POSITIVE_INFINITY);

/** Friis between isotropic antennas. */
export const friisDb = (distanceM, frequencyHz) =>
  20 * Math.log10(wavelengthM(frequencyHz) / (4 * Math.PI * distanceM));

/** s21 between Hertzian dipoles, each `{position, axis}`, in each other's far field. */
export function dipoleS21(tx, rx, frequencyHz) {
  const ray = minus(rx.position, tx.position);
  const across = ({ axis }) => cross(unit(axis), unit(ray));
  const size = (1.5 * dot(across(tx), across(rx)) * wavelengthM(frequencyHz)) / (4 * Math.PI * norm(ray));
  const delay = (2 * Math.PI * norm(ray)) / wavelengthM(frequencyHz);
  return [size * Math.cos(delay), -size * Math.sin(delay)];
}

/** A dipole's image in the conducting plane where one coordinate is zero: the part along the plane reverses. */
export const imageOf = ({ position, axis }, coordinate) => ({
  position: position.map((x, i) => (i === coordinate ? -x : x)),
  axis: axis.map((x, i) => (i === coordinate ? x : -x)),
});

/** ∫ e^{−jπt²/2} dt from v to ∞, times (1 + j)/2: a half, less the part from 0 to v by Simpson's rule. */
function fresnel(v) {
  const steps = 2 * Math.ceil(200 + 20 * v * v);
  let [cosine, sine] = [0, 0];
  for (let i = 0; i <= steps; i++) {
    const weight = ((i === 0 || i === steps ? 1 : 2 + 2 * (i % 2)) * v) / (3 * steps);
    const phase = (Math.PI / 2) * ((v * i) / steps) ** 2;
    cosine += weight * Math.cos(phase);
    sine += weight * Math.sin(phase);
  }
  return [(1 - cosine - sine) / 2, (sine - cosine) / 2];
}

export const knifeEdgeLossDb = (d1M, d2M, heightM, frequencyHz) =>
  -levelDb(fresnel(heightM * Math.sqrt((2 / wavelengthM(frequencyHz)) * (1 / d1M + 1 / d2M))));

/** Turns a vector by Rodrigues' formula. */
export function rotated(vector, axis, angleDeg) {
  const [about, angle] = [unit(axis), (angleDeg * Math.PI) / 180];
  const along = scaled(about, dot(about, vector) * (1 - Math.cos(angle)));
  return plus(along, plus(scaled(vector, Math.cos(angle)), scaled(cross(about, vector), Math.sin(angle))));
}

/**
 * Sommerfeld's half-plane for kd ≫ 1, upright and square to the line of sight: the field in its shadow over the
 * free-space field, from an isotropic source with E along the edge and with E across it.
 */
export function halfPlaneGains(d1M, d2M, heightM, frequencyHz) {
  const [inM, outM] = [Math.hypot(d1M, heightM), Math.hypot(d2M, heightM)];
  const [inAngle, outAngle] = [Math.atan2(d1M, heightM), 2 * Math.PI - Math.atan2(d2M, heightM)];
  const reachM = (inM * outM) / (inM + outM);
  const [incident, reflected] = [outAngle - inAngle, outAngle + inAngle].map((angle) => {
    const v = Math.abs(Math.cos(angle / 2)) * Math.sqrt((8 * reachM) / wavelengthM(frequencyHz));
    const [[re, im], phase] = [fresnel(v), (Math.PI / 2) * v * v];
    return [re * Math.cos(phase) - im * Math.sin(phase), re * Math.sin(phase) + im * Math.cos(phase)];
  });
  const spread = (d1M + d2M) / (inM + outM);
  return { along: spread * norm(minus(incident, reflected)), across: spread * norm(plus(incident, reflected)) };
}
