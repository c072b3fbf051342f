#!/usr/bin/env bash
# Runs the double pendulum under the agent, with a step that is too long, and writes the report.
set -euo pipefail
cd "$(dirname "$0")"

mvn -B -q package -DskipTests -Dmaven.javadoc.skip -pl monitor-agent,monitor-cli,demo-sim -am

rm -rf target/demo
java -javaagent:monitor-agent/target/foldwatch-agent.jar=hooks=demo-sim/hooks/variational-taylor.properties,log=target/demo/steps.jsonl \
  -jar demo-sim/target/demo-sim.jar --method variational-taylor --h 0.1225

# Exit status 1 means that steps were flagged, which is the point of the demo.
foldwatch() { java -jar monitor-cli/target/foldwatch.jar "$@" || [ $? -eq 1 ]; }
echo
foldwatch summary target/demo/steps.jsonl
foldwatch report target/demo/steps.jsonl -o target/demo/report.html
