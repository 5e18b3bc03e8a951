#!/usr/bin/env bash
# Installs the command line outside the checkout, from npm's tarball and from a git URL, and renders a sketch with each.
# The git URL gives what is committed, not the working tree.
set -euo pipefail
cd "$(dirname "$0")/.."
project=$PWD
version=$(node -p "require('./package.json').version")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$1" >&2
  exit 1
}

# Arguments: a name for the installation, its binary, and its package folder.
try() {
  cp "$project/examples/thermometer/thermometer.ino" .
  [ "$("$2" --version)" = "$version" ] || fail "$1: --version is not $version."
  [[ "$("$2" render thermometer.ino)" == *'Inside  21.5°C'* ]] || fail "$1: the sketch's screen is wrong."
  grep -q '^@wokwi/elements ' "$3/dist/THIRD-PARTY-NOTICES.txt" || fail "$1: the licence notices are missing."
  echo "$1: lcdlens $version renders a sketch."
}

npm pack --silent --pack-destination "$scratch" >/dev/null
mkdir "$scratch/tarball" "$scratch/git"

cd "$scratch/tarball"
npm install --global --prefix . --no-audit --no-fund "$scratch/lcd-lens-$version.tgz"
try 'From the tarball' bin/lcdlens lib/node_modules/lcd-lens

cd "$scratch/git"
echo '{}' >package.json
npm install --save-dev --no-audit --no-fund "git+file://$project"
try 'From git' node_modules/.bin/lcdlens node_modules/lcd-lens
