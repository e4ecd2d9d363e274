# shellcheck shell=bash
# ./run lint
. scripts/common.sh
. scripts/roots.sh

need clang-format clang-tidy shellcheck flake8 mypy python3-pytest libgtest-dev libgmock-dev
configure lint -Dtests=enabled -Db_pch=false -Dunity=off
mapfile -t sources < <(find lib daemon dbus tests -name '*.[ch]pp' | sort)

say shellcheck
shellcheck --external-sources run .ci/run scripts/*.sh daemon/*.sh dbus/ctl/*.bash debian/*inst
say flake8
"$PYTHON" -m flake8 lib dbus scripts tests
say mypy
"$PYTHON" -m mypy lib dbus/python scripts
say clang-format
clang-format --dry-run --Werror "${sources[@]}"

# As on a small board. A unity build hides a missing #include, and without optimisation this one is cheap.
configure file-by-file -Dunity=off -Dtests=disabled -Dman=disabled -Doptimization=0 -Ddebug=false
compile file-by-file

say clang-tidy
# This machine has one libgpiod. The file for the other is checked against that release's header.
if pkg-config --atleast-version=2 libgpiod; then other=(1 bookworm); else other=(2 trixie); fi
root=$(build_root "${other[1]}" arm64)
mkdir -p build/lint/other-gpiod
cp "$root/usr/include/gpiod.h" build/lint/other-gpiod
quietly clang-tidy --quiet "lib/gpio/gpiod_v${other[0]}.cpp" -- -std=c++20 -Ilib -isystem build/lint/other-gpiod

# Most of clang-tidy's time goes into the libraries' headers, so each directory that Meson builds is checked as one file,
# with the flags of its namesakes. Only from a file of this name does the analyzer enter the sources that it includes.
units=()
for recipe in {lib,daemon,dbus/*,tests/*}/meson.build; do
    directory=${recipe%/*}
    units+=("build/lint/$directory/UnifiedSource.cpp")
    find "$PWD/$directory" -name '*.cpp' ! -name "gpiod_v${other[0]}.cpp" | sort |
        sed 's|.*|#include "&" // NOLINT(bugprone-suspicious-include)|' >"${units[-1]}"
done
cp tests/.clang-tidy build/lint/tests
# The fonts' tables are generated beside these files, and would pass for the nearest namesakes.
"$PYTHON" -c 'import json, sys; json.dump([c for c in json.load(sys.stdin) if c["file"].startswith("..")], sys.stdout)' \
    <build/lint/compile_commands.json >build/lint/sources.json
mv build/lint/sources.json build/lint/compile_commands.json

# tidy [OPTION...]: checks each file that is named on standard input.
tidy() {
    export -f quietly
    xargs -r -P "$(jobs_that_fit)" -n 1 bash -c 'quietly clang-tidy --quiet -p build/lint "$@"' bash "$@"
}
printf '%s\n' "${units[@]}" | tidy

# These checks look only at the file that they are given, so they get each of the few that has anything for them.
grep -rlE --include='*.cpp' --exclude="gpiod_v${other[0]}.cpp" \
    '\busing [^=]*::[^=]*$|\bnamespace \w+ =|^\s*#\s*if' lib daemon dbus tests |
    tidy --checks='-*,misc-unused-using-decls,misc-unused-alias-decls,readability-redundant-preprocessor'
