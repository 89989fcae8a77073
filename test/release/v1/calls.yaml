# Command lines as users wrote them, which between them use every flag. Each is run beside a copy of inputs/, with the
# stored sweeps in sweeps/. Those under `slow` are checked with BAFFLETRACE_SLOW=1.
fast:
  - init first.yaml --mesh panels.obj --units mm --force --json
  - run link.yaml --json --csv links.csv --fields-csv fields.csv --touchstone link.s2p --force
    --workers 1 --method utd --depth 2 --diffractions 1 --prune 0.001 --paths 2
  - knife-edge --d1 1.07 --d2 108cm --height 0.16 --frequency 8.2GHz --json
slow:
  - rfc budget.yaml --required-margin late --mode imaging --in-phase --json --csv margins.csv --ledger-csv ledgers.csv
    --xlsx margins.xlsx --force --workers 1 --method free-space --depth 2 --diffractions 1 --prune 0.001
  - sweep link.yaml --vary objects.baffle.wall.height=60cm:70cm:10cm --tolerance receivers.007.position.z=normal:1mm
    --samples 2 --seed 3 --rfc --required-margin 6 --mode downlink --in-phase --out rows.csv --percentiles 10,90
    --percentiles-csv spread.csv --report rows.html --force --json
    --workers 1 --method knife-edge --depth 2 --diffractions 1 --prune 0.001
  - merge sweeps/links-shard-2.csv sweeps/links-shard-1.csv --out merged.csv --percentiles 50
    --percentiles-csv spread.csv --report merged.html --force --json
  - optimize link.yaml --vary objects.baffle.wall.height=50cm:90cm --attenuation 15 --transmitter x-band --receiver 007
    --tolerance 2mm --null-depth 3 --evaluations 20 --write-scene best.yaml --report best.html --force --json
    --workers 1 --method knife-edge --depth 2 --diffractions 1 --prune 0.001
  - optimize link.yaml --vary objects.baffle.wall.height=50cm:120cm --rfc --required-margin 35 --mode downlink
    --in-phase --tolerance objects.baffle.wall.height=5mm --evaluations 20 --json
  - report link.yaml --out page.html --title Review --required-margin late --mode downlink --in-phase --force --json
    --workers 1 --method knife-edge --depth 2 --diffractions 1 --prune 0.001 --paths 2
  - report link.yaml --out page.html --no-margins --json
  - compare link.yaml field.csv --without-baffles field-without.csv --tolerance 10 --frequency 8.2GHz --floor -100
    --transmitter x-band --source-power 10W --amplitude rms --units mm --csv points.csv --report points.html --force
    --json --workers 1 --method knife-edge --depth 2 --diffractions 1 --prune 0.001
  - compare link.yaml filter.s2p --port 1=x-band --port 2=007 --band 8GHz:9GHz --series 1 --baffles-removed
    --remove-mismatch --tolerance 1 --csv points.csv --json
  - inspect panels.obj --json
  - inspect volts.ffd --json
  - inspect field.csv --json
  - inspect filter.s2p --json
  - export link.yaml --out exported --units mm --force --json
  - schema --out scene.schema.json --force
  - rfc link.yaml --ledger 007/X tracker/field
  - sweep links.sweep.yaml --shard 2/2 --out part.csv --json
  - sweep links.sweep.yaml --out queued.csv --slurm --shards 2 --sbatch=--time=10 --json
  - run missing.yaml
