# shellcheck shell=bash
# ./run test [asan|tsan] [PYTEST OPTION...]
. scripts/common.sh

need libgtest-dev libgmock-dev dbus-daemon systemd sigrok-cli git tzdata mypy dpkg-dev \
    mosquitto-clients python3-pil \
    python3-pytest python3-pytest-xdist python3-jeepney python3-dbus python3-pip python3-setuptools python3-wheel
# Apart from English, the tests speak German.
need locales
locale -a | grep -x de_DE.utf8 >/dev/null || as_root localedef -i de_DE -f UTF-8 de_DE.UTF-8
need_without_service mosquitto # the tests start brokers of their own

options=(-Dtests=enabled -Ddebug=false)
case ${1:-} in
asan)
    options+=('-Db_sanitize=address,undefined' -Doptimization=g
        '-Dcpp_args=-g1 -fno-sanitize-recover=all -fsanitize=float-cast-overflow')
    ;;
tsan)
    options+=(-Db_sanitize=thread -Doptimization=1 -Dcpp_args=-g1)
    export GTEST_FILTER='Engine.*:Mailbox.*:Sequencer.*' # those in which threads meet
    ;;
'' | -*)
    options+=(-Doptimization=1)
    set -- test "$@"
    ;;
*) die "unknown variant '$1': use asan or tsan" ;;
esac

configure "$1" "${options[@]}"
compile "$1"

export SEGMENTD_BUILD=$PWD/build/$1 PYTHONDONTWRITEBYTECODE=1 UBSAN_OPTIONS=print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1
# GCC's sanitizers cannot find room for their shadow memory under the wide address randomisation of newer kernels.
launcher=()
[[ $1 == test ]] || launcher=(setarch --addr-no-randomize)

say 'Unit tests'
"${launcher[@]}" "$SEGMENTD_BUILD/tests/unit/unit-tests" --gtest_brief=1
say 'The daemon on a private bus'
# They mostly wait, and each has a bus of its own.
"${launcher[@]}" "$PYTHON" -m pytest -q --numprocesses $((2 * $(jobs_that_fit))) tests/bus "${@:2}"
