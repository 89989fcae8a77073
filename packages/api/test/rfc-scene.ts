import type { SceneInput } from "../src/index.ts";
import { friisDb } from "./support.ts";

/** Isotropic antennas 2 m apart in free space. Harmonic 2 of a 30 dBm carrier falls in the first channel. */
export const harmonicScene = (transmitter = "tx", receiver = "rx", channel = "hit") =>
  ({
    transmitters: [
      {
        name: transmitter,
        position: [0, 0, 0],
        carrier: "2.2 GHz",
        bandwidth: "2 MHz",
        harmonics: { 2: "-50 dBc" },
      },
      { name: "quiet", position: [0, 1, 0], carrier: "8.2 GHz" },
    ],
    receivers: [
      {
        name: receiver,
        position: [2, 0, 0],
        harnessLoss: "2 dB",
        channels: [
          { name: channel, center: "4.4 GHz", bandwidth: "100 MHz", limit: "-60 dBm" },
          { name: "empty", center: "30 GHz", bandwidth: "100 MHz", limit: "-60 dBm" },
        ],
      },
    ],
  }) satisfies SceneInput;

/** −73.34 dBm, which leaves 13.34 dB. */
export const LEVEL_DBM = 30 - 50 + friisDb(2, 4.4e9) - 2;
export const MARGIN_DB = -60 - LEVEL_DBM;

/** The same with the receiver sealed in a box, where no path reaches it. */
export const sealedScene = () =>
  ({
    ...harmonicScene(),
    objects: [{ name: "safe", box: { center: [2, 0, 0], size: [1, 1, 1] } }],
  }) satisfies SceneInput;
