# shellcheck shell=bash
# ./run bench [RELEASE]: prints every figure beside its target.
. scripts/common.sh
. scripts/roots.sh
. scripts/packaging.sh

release=${1:-trixie}
check_release "$release"
need dbus-daemon python3-jeepney

# File by file, as on a small board.
configure bench -Dtests=disabled -Dman=disabled -Ddebug=false -Dunity=off
compile bench daemon/segmentd tests/bench/bench
build_packages arm64 "$release" tests/bench/bench
image=$(guest_image "$release")

say 'Measuring (about 25 minutes; keep the machine idle for the native part, which comes last)'
SEGMENTD_BUILD=$PWD/build/bench PYTHONPATH=tests PYTHONDONTWRITEBYTECODE=1 \
    "$PYTHON" -u tests/bench/report.py "$image" "build/package-$release-arm64/segmentd/obj"
