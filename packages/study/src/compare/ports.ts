// Which antenna of the scene is at which port of a network.
import { InputError, type Scene } from "@baffletrace/core";
import { type NetworkFile, type Port, quoted } from "@baffletrace/formats";
import { listed } from "./readings.ts";
import type { CompareSettings } from "./settings.ts";

export type Antenna = Required<Port>;

/** By port number. */
export type PortMap = ReadonlyMap<number, Antenna>;

const hasLink = (map: PortMap): boolean => new Set([...map.values()].map(({ role }) => role)).size === 2;

/** By the settings, else by the file's own names, else in the scene's order: transmitters, then receivers. */
export function mapPorts({ file, ports }: NetworkFile, scene: Scene, settings: CompareSettings): PortMap {
  const antennas = [
    ...scene.transmitters.map(({ name }): Antenna => ({ name, role: "transmitter" })),
    ...scene.receivers.map(({ name }): Antenna => ({ name, role: "receiver" })),
  ];
  const known = `the scene has ${listed(antennas.map(({ name, role }) => `${role} ${quoted(name)}`)) || "no antenna"}`;
  const matches = ({ name, role }: Port) =>
    antennas.filter((antenna) => antenna.name === name && antenna.role === (role ?? antenna.role));

  function antennaAt(port: number, name: string): Antenna {
    if (port > ports.length) throw new InputError(`${file}: has ${ports.length} ports, so there is no port ${port}`);
    const [first, second] = antennas.filter((one) => name === one.name || name === `${one.role}s.${one.name}`);
    if (!first) throw new InputError(`--port ${port}: no antenna is named ${quoted(name)}; ${known}`);
    if (second) throw new InputError(`--port ${port}: write transmitters.${name} or receivers.${name}, as both exist`);
    return first;
  }

  function unasked(): PortMap {
    const stranger = ports.find((port) => port.role && matches(port).length === 0);
    if (stranger)
      throw new InputError(`${file}: names the ${stranger.role} ${quoted(stranger.name ?? "")}, but ${known}`);
    const fits = (port: Port, i: number) => matches(port).length === 0 || matches(port).includes(antennas[i]);
    if (ports.length === antennas.length && ports.every(fits)) return new Map(antennas.map((one, i) => [i + 1, one]));
    const named = new Map(ports.flatMap((port, i) => (matches(port).length === 1 ? [[i + 1, matches(port)[0]]] : [])));
    if (hasLink(named)) return named;
    throw new InputError(
      `${file}: say which of its ${ports.length} ports is which, as in --port 1=NAME --port 2=NAME; ${known}`,
    );
  }

  const asked = Object.entries(settings.ports ?? {});
  const map =
    asked.length > 0 ? new Map(asked.map(([port, name]) => [Number(port), antennaAt(Number(port), name)])) : unasked();
  if (new Set(map.values()).size < map.size) throw new InputError(`${file}: one antenna is at two ports; check --port`);
  if (!hasLink(map)) throw new InputError(`${file}: the ports must include a transmitter and a receiver; ${known}`);
  return map;
}
