#!/bin/sh
# Builds, serves, tests and packages DRFC Lab. See docs/hosting.md.
set -eu
case $0 in */*) cd "${0%/*}" ;; esac

usage() {
	echo "usage: ./build.sh [COMMAND]

  build              write the site to dist/ (the default)
  serve [--port N]   build it, and serve it on this machine
  package            write the site's zip, the single file and drfc to release/
  test [go|browser]  run every test, or one half, first installing what they need
  lint               run the linters and the type checker
  bench              measure speed and size, natively and in Chromium

The first three need only Go. The others also need Node.js 20 or later."
}

command=${1:-build}
[ $# -eq 0 ] || shift

if ! command -v go >/dev/null; then
	echo "build.sh: Go is not on PATH. Install it from https://go.dev/dl/" >&2
	exit 1
fi

case $command in
build | package)
	exec go run ./site/builder "$command" "$@"
	;;
serve)
	echo "Building the site. The first build takes a minute or two." >&2
	go build -o .cache/builder ./site/builder
	.cache/builder build
	exec .cache/builder serve "$@"
	;;
test | lint | bench)
	exec ".ci/$command" "$@"
	;;
help | -h | --help)
	usage
	;;
*)
	usage >&2
	exit 2
	;;
esac
