# shellcheck shell=bash
# ./run board [RELEASE] [PYTEST OPTION...]: installs the package on an emulated Pi 3, and tests it there.
. scripts/common.sh
. scripts/roots.sh
. scripts/packaging.sh

releases=(trixie bookworm)
if [[ ${1:--} != -* ]]; then
    check_release "$1"
    releases=("$1")
    shift
fi
need python3-pytest locales

# Making a root keeps only one core busy, so the others are made while the first package builds.
build_root "${releases[0]}" arm64 >/dev/null
for release in "${releases[@]}"; do
    build_root "$release" arm64
    guest_image "$release"
done >/dev/null &
roots=$!
trap wait EXIT

for release in "${releases[@]}"; do
    build_packages arm64 "$release" tests/board/decode-trace
    lint_packages arm64 "$release"
done
wait "$roots"

for release in "${releases[@]}"; do
    image=$(guest_image "$release")
    say "Booting $release on an emulated Raspberry Pi 3 (about a minute)"
    SEGMENTD_RELEASE=$release SEGMENTD_IMAGE=$image PYTHONDONTWRITEBYTECODE=1 "$PYTHON" -m pytest -v tests/board "$@"
done
