#!/usr/bin/env bash
# Runs Redis and some silos on loopback, without containers, until Ctrl-C. Jobs are kept for the next run.
#   scripts/local-cluster.sh [SILOS]      two by default, which share the cores
# Settings: REDIS_PORT (6379), HTTP_PORT (8080, the first silo's), DATA (artifacts/local-cluster), NO_BUILD=1,
# and the silo's own MESHGATE_* and OTEL_* variables.
set -euo pipefail
cd "$(dirname "$0")/.."

silos=${1:-2}
redis_port=${REDIS_PORT:-6379}
http_port=${HTTP_PORT:-8080}
data=${DATA:-artifacts/local-cluster}

fail() {
  echo "error: $*" >&2
  exit 2
}

[[ $silos =~ ^[1-9][0-9]*$ ]] || fail "SILOS is '$silos'. Use a whole number above 0."
command -v redis-server >/dev/null || fail "redis-server is missing. Install it, as with: apt-get install redis-server"
if [[ -z ${NO_BUILD:-} ]]; then
  for project in Silo Client; do dotnet build "src/$project" -c Release --nologo -v quiet; done
fi

redis_pid=
silo_pids=()

# The silos go first, since they hand their jobs over through Redis.
stop() {
  if ((${#silo_pids[@]})); then
    kill "${silo_pids[@]}" 2>/dev/null || true
    wait "${silo_pids[@]}" || true
  fi
  kill "$redis_pid" 2>/dev/null || true
  wait
}
trap stop EXIT
trap 'exit 0' INT TERM

# Arguments: a process, its log, and what the log says once it is ready.
await() {
  until grep -qs "$3" "$2"; do
    kill -0 "$1" 2>/dev/null || fail "$2 ends with: $(tail -n 2 "$2")"
    sleep 0.2
  done
}

mkdir -p "$data"
rm -f "$data"/*.log

# With job control each process has a group of its own, so Ctrl-C reaches only this script.
set -m
redis-server --bind 127.0.0.1 --port "$redis_port" --dir "$data" --appendonly yes --appendfsync always --save '' \
  >"$data/redis.log" 2>&1 &
redis_pid=$!
set +m
await "$redis_pid" "$data/redis.log" "Ready to accept"

cores=$(getconf _NPROCESSORS_ONLN)
export MESHGATE_WORKERS=${MESHGATE_WORKERS:-$((cores > silos ? cores / silos : 1))}
for ((i = 0; i < silos; i++)); do
  dotnet src/Silo/bin/Release/net10.0/meshgate-silo.dll --redis "127.0.0.1:$redis_port" --http-port $((http_port + i)) \
    >"$data/silo-$i.log" 2>&1 &
  silo_pids+=($!)
done
for ((i = 0; i < silos; i++)); do await "${silo_pids[i]}" "$data/silo-$i.log" "Ready on"; done

cat <<END
The cluster is up. Its logs are in $data, and Ctrl-C stops it. Try:
  src/Client/bin/Release/net10.0/meshgate-client plan tests/networks/random-100.json -k 6 --cluster 127.0.0.1:$redis_port
  curl http://127.0.0.1:$http_port/metrics
END
wait "$redis_pid"
