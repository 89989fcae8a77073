version: 1
units: cm
frequency: 8.2 GHz
transmitters: [{ name: tx, position: [0, 0, 0] }]
receivers: [{ name: 007, position: [100, 0, 0] }]
