# shellcheck shell=bash
# ./run bench [RELEASE] [PART...]: prints the figures of those parts, or of all, beside their targets.
. scripts/common.sh
. scripts/roots.sh
. scripts/packaging.sh

release=trixie
if [[ ${1:-} =~ ^(bookworm|trixie)$ ]]; then
    release=$1
    shift
fi
need dbus-daemon python3-jeepney

report() {
    SEGMENTD_BUILD=$PWD/build/bench PYTHONPATH=tests:dbus/python PYTHONDONTWRITEBYTECODE=1 "$PYTHON" -u tests/bench/report.py "$@"
}

machines=$(report --machines -- "$@")
options=()
if [[ $machines == *native* ]]; then
    need valgrind
    # File by file, as on a small board.
    configure bench -Dtests=disabled -Dman=disabled -Ddebug=false -Dunity=off
    compile bench daemon/segmentd tests/bench/bench
fi
if [[ $machines == *emulated* ]]; then
    build_packages arm64 "$release" tests/bench/bench
    image=$(guest_image "$release")
    options=(--image "$image" --build "build/package-$release-arm64/segmentd/obj")
fi

say 'Measuring (about 30 minutes for all parts; keep the machine idle for the native ones, which come last)'
report "${options[@]}" -- "$@"
