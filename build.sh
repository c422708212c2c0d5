#!/bin/sh
# Builds, serves, tests and packages DRFC Lab. Building, serving and packaging need only Go.
set -eu
cd "$(dirname "$0")"

command=${1:-build}
[ $# -eq 0 ] || shift

case $command in
build) go run ./site/builder build "$@" ;;
serve) go run ./site/builder build && exec go run ./site/builder serve "$@" ;;
*)
	echo "usage: ./build.sh [build | serve [--port N]]" >&2
	exit 2
	;;
esac
