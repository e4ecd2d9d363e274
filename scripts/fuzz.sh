# shellcheck shell=bash
# ./run fuzz [SECONDS]: runs each libFuzzer target for that long. To keep a finding as a test, copy it from
# build/fuzz/findings to tests/fuzz/corpus/TARGET.
. scripts/common.sh

need clang libclang-rt-dev
# Assertions are off, as they are in Debian's build of the TOML parser.
CXX=clang++ configure fuzz -Dfuzzers=true -Dtests=disabled -Dman=disabled -Doptimization=1 -Db_ndebug=true \
    -Db_sanitize=address,undefined -Db_lundef=false '-Dcpp_args=-fsanitize=fuzzer-no-link -fno-sanitize-recover=all'
targets=(config state text)
compile fuzz "${targets[@]/#/tests/fuzz/fuzz-}"

for target in "${targets[@]}"; do
    say "Fuzzing $target for ${1:-60} s"
    mkdir -p "build/fuzz/corpus/$target" build/fuzz/findings
    log=build/fuzz/$target.log
    setarch --addr-no-randomize "build/fuzz/tests/fuzz/fuzz-$target" -max_total_time="${1:-60}" -timeout=10 -max_len=5000 \
        -artifact_prefix="build/fuzz/findings/$target-" "build/fuzz/corpus/$target" "tests/fuzz/corpus/$target" 2>"$log" || {
        grep -v '^#[0-9]*[[:space:]][A-Za-z]' "$log" | tail -n 60
        exit 1
    }
    tail -n 1 "$log"
done
