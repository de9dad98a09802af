#!/usr/bin/env bash
# Usage: train.sh AOT_FILE JAR JAVA [JVM_OPTION...]
# Writes an AOT cache from builds of the example.
set -euo pipefail
root=$(cd -P "$(dirname "$0")/.." && pwd)
aot=$1 jar=$2
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"$@" "@$root/npm/scripts/training.options" "-XX:AOTCacheOutput=$aot" -jar "$jar" train "$root/examples/storefront"
