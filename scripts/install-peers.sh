#!/usr/bin/env bash
# Sets up a Python with the tools that tests compare Noisefold against, and prints the path of its
# interpreter. A second run finds it in the cache.
#
#   export NOISEFOLD_TEST_PYTHON=$(scripts/install-peers.sh [CACHE_FOLDER])
#   export NOISEFOLD_BENCH_PYTHON=$(scripts/install-peers.sh --bench [CACHE_FOLDER])
set -euo pipefail

# Mitiq is under the GPL. Tests run it in a process of its own, and nothing of it is shipped.
PACKAGES=(
  qiskit==2.6.3 qiskit-qasm3-import==0.6.0 qiskit-aer==0.18.4
  cirq-core==1.6.1 ply==3.11 mitiq==1.1.0 ruff==0.17.8
)
# Only the benchmark runs Qulacs.
if [ "${1:-}" = --bench ]; then
  PACKAGES+=(qulacs==0.6.14)
  shift
fi

cache=${1:-${XDG_CACHE_HOME:-$HOME/.cache}/noisefold}
mkdir -p "$cache"
# Each list of packages has its own folder, so checkouts of different ages can share the cache.
home=$(cd "$cache" && pwd)/peers-$(echo "${PACKAGES[*]}" | cksum | cut -d' ' -f1)

(
  flock 9
  [ ! -e "$home/installed" ] || exit 0
  python3 -m venv --clear "$home"
  "$home/bin/python" -m pip install --quiet --disable-pip-version-check "${PACKAGES[@]}"
  touch "$home/installed"
) 9>"$home.lock" >&2

echo "$home/bin/python"
