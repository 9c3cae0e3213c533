#!/usr/bin/env bash
# Sets up a real VS Code for the editor tests from npm alone, as code-server, and prints the path
# of its launcher. A second run finds it in the cache. Linux only.
#
#   export NOISEFOLD_EDITOR=$(scripts/install-editor.sh [CACHE_FOLDER])
set -euo pipefail

readonly EDITOR_VERSION=4.139.1
# code-server runs on its own, newer Node. That comes from npm too, with its C headers.
readonly NODE_VERSION=24.21.0

main() {
  local cache=${1:-${XDG_CACHE_HOME:-$HOME/.cache}/noisefold}
  mkdir -p "$cache"
  local home
  home=$(cd "$cache" && pwd)/editor-$EDITOR_VERSION

  # Standard output is kept for the launcher's path.
  install_system_packages >&2
  # The launcher is written last, so an interrupted installation starts over.
  (
    flock 9
    [ -x "$home/launch" ] || install_editor "$home"
  ) 9>"$home.lock" >&2
  echo "$home/launch"
}

install_system_packages() {
  local missing=() program
  for program in chromium python3 make g++; do
    command -v "$program" >/dev/null || missing+=("$program")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if [ "$(id -u)" -ne 0 ] || ! command -v apt-get >/dev/null; then
    echo "The editor tests need these programs. Install them and try again: ${missing[*]}"
    return 1
  fi
  apt-get --quiet update
  DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes --no-install-recommends \
    install "${missing[@]}" fonts-dejavu-core
}

install_editor() {
  local home=$1 runtime
  runtime=node-linux-$(node --print process.arch)
  rm -rf "$home"
  mkdir "$home"
  cat >"$home/package.json" <<JSON
{ "dependencies": { "code-server": "$EDITOR_VERSION", "$runtime": "$NODE_VERSION" } }
JSON
  install_packages_in "$home"
  ln -s "node_modules/$runtime" "$home/runtime"

  # The workbench and its built-in extensions each have packages of their own.
  local workbench=$home/node_modules/code-server/lib/vscode
  PATH=$home/runtime/bin:$PATH
  install_packages_in "$workbench"
  install_packages_in "$workbench/extensions"
  # These two are the only native modules in use that come without a binary.
  (cd "$workbench" && npm_config_nodedir=$home/runtime npm rebuild @vscode/{spdlog,native-watchdog})

  print_launcher >"$home/launch.partial"
  chmod +x "$home/launch.partial"
  EDITOR_STATE=$home/trial "$home/launch.partial" --version
  mv "$home/launch.partial" "$home/launch"
}

# Install scripts stay off, because several would fetch binaries from outside the registry.
install_packages_in() {
  (cd "$1" && npm install --ignore-scripts --omit=dev --no-audit --no-fund --loglevel=error)
}

print_launcher() {
  cat <<'LAUNCHER'
#!/usr/bin/env bash
# Serves the editor on a free loopback port. It has no password: stop it when the tests end.
set -eu
home=$(dirname "$0")
: "${EDITOR_STATE:?must name a folder for the settings and extensions}"

options=(--auth=none --bind-addr=127.0.0.1:0)
options+=(--user-data-dir="$EDITOR_STATE/user" --extensions-dir="$EDITOR_STATE/extensions")
options+=(--disable-{proxy,telemetry,update-check,workspace-trust,getting-started-override})

# Inherited variables could move the address, or hand the command to the developer's own editor.
exec env -u PORT -u CODE_SERVER_HOST -u VSCODE_IPC_HOOK_CLI \
  EXTENSIONS_GALLERY='{}' \
  XDG_{CONFIG,DATA,CACHE}_HOME="$EDITOR_STATE/xdg" \
  "$home/runtime/bin/node" "$home/node_modules/code-server/out/node/entry.js" "${options[@]}" "$@"
LAUNCHER
}

main "$@"
