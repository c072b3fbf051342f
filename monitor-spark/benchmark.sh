#!/usr/bin/env bash
# Times a sweep and one of ten times its size, on one and two cores, against the audit on its own.
# Usage: monitor-spark/benchmark.sh [RUNS], after mvn package -Pspark, with spark-submit on the PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
runs=${1:-200}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
printf "par k=1\ny' = k*y^2*(1 - y)\n" >"$work/flame.ode"
method=(--model "$work/flame.ode" --method backward-euler)

# Writes RUNS runs of STEPS steps of backward Euler, each with its own k.
generate() {
  LC_ALL=C awk -v runs="$1" -v steps="$2" 'BEGIN {
    print "run,k,t,y"
    for (run = 0; run < runs; run++) {
      k = 1 + run / runs; h = 100 / steps; y = 0.01
      for (step = 0; step <= steps; step++) {
        printf "%d,%.17g,%.17g,%.17g\n", run, k, step * h, y
        x = y
        for (i = 0; i < 4; i++) y -= (y - x - h*k*y*y*(1 - y)) / (1 - h*k*y*(2 - 3*y))
      }
    }
  }' >"$work/rows.csv"
}

timed() {
  local TIMEFORMAT="$1: %1R s, %1U s of CPU"
  shift
  time "$@" >"$work/output" 2>&1 || { tail "$work/output" >&2 && exit 1; }
}

for size in "$runs" $((10 * runs)); do
  generate "$size" 1000
  for cores in 1 2; do
    SPARK_LOCAL_IP=127.0.0.1 timed "Spark on $cores core(s), $size runs of 1000 steps" \
      spark-submit --master "local[$cores]" --conf spark.ui.enabled=false \
      --conf spark.sql.shuffle.partitions=8 monitor-spark/target/foldwatch-spark.jar \
      "$work/rows.csv" "${method[@]}" -o "$work/out-$size-$cores"
  done
done

for steps in 1000 $((10000 * runs)); do
  generate 1 "$steps"
  timed "audit, one run of $steps steps" \
    java -Xmx32m -jar monitor-cli/target/foldwatch.jar audit "$work/rows.csv" "${method[@]}"
done
