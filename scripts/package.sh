# shellcheck shell=bash
# ./run package [ARCH [RELEASE]]
. scripts/common.sh
. scripts/roots.sh
. scripts/packaging.sh

native=$(dpkg --print-architecture)
arch=${1:-$native}
release=${2:-$(host_release)}
[[ $arch =~ ^(arm64|armhf|$native)$ ]] || die "unknown architecture '$arch': use arm64, armhf or $native"

build_packages "$arch" "$release"
short_of_memory || lint_packages "$arch" "$release"
ls "dist/$release"/*_"$arch".deb "dist/$release"/*_all.deb
