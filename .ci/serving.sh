# For the scripts beside this one: a scratch folder, and one server at a time on loopback.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scratch=$(mktemp -d)
output=$scratch/output.txt
server=
trap 'halt; rm -rf "$scratch"' EXIT

fail() {
  echo "FAILED: $1" >&2
  cat "$output" >&2
  exit 1
}

# serve COMMAND…: starts it in a process group of its own, and sets $url once it listens.
serve() {
  : > "$output"
  set -m
  "$@" > "$output" 2>&1 < /dev/null &
  server=$!
  set +m
  for _ in $(seq 1800); do
    url=$(sed -n 's|.*Listening on \(https\?://127\.0\.0\.1:[0-9]*\) .*|\1|p' "$output")
    [ -z "$url" ] || return 0
    kill -0 "$server" 2> /dev/null || break
    sleep 0.1
  done
  fail "$* did not start"
}

halt() {
  if [ -n "$server" ]; then
    kill -- "-$server" 2> /dev/null || true
    wait "$server" 2> /dev/null || true
    server=
  fi
}
