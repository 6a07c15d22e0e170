#!/bin/sh
# Compiles and runs qechw_testbench from the sources in sources.f.
# Its status is 0 only if the testbench compared every result and printed PASS.
# Usage: sh run.sh verilator|icarus|ghdl
set -eu
cd "$(dirname "$0")"
here=$PWD
if [ -f qechw_testbench.vhd ]; then
  simulator=${1:-ghdl}
  if [ "$simulator" != ghdl ]; then
    echo "This testbench is VHDL. Run: sh run.sh ghdl" >&2
    exit 2
  fi
else
  simulator=${1:-verilator}
fi

# Verilator's makefiles cannot work in a path with spaces or quotes.
build=$(mktemp -d /tmp/qechw-run-XXXXXX)
trap 'rm -rf "$build"' EXIT

# Sets `path` to the argument, or to a link to it if a simulator would misread one of its characters.
links=0
make_plain() {
  case $1 in
    *[\$\"\'\\]*)
      links=$((links + 1))
      path=$build/$links-$(printf %s "${1##*/}" | tr -c 'A-Za-z0-9._' _)
      ln -s "$here/$1" "$path"
      ;;
    *) path=$1 ;;
  esac
}

# Turns the list into the script's own arguments, in the form that the simulators read.
# What is not HDL is copied and set aside.
set --
c_sources=
tr -d '\r' <sources.f >"$build/list"
while IFS= read -r entry || [ -n "$entry" ]; do
  case $entry in
    '' | //* | '#'*) ;;
    +incdir+*) make_plain "${entry#+incdir+}" && set -- "$@" "-I$path" ;;
    -I*) make_plain "${entry#-I}" && set -- "$@" "-I$path" ;;
    +define+*) set -- "$@" "-D${entry#+define+}" ;;
    -D*) set -- "$@" "$entry" ;;
    *.c) cp -- "$entry" ./*.h "$build" && c_sources="$c_sources $build/${entry##*/}" ;;
    *.vlt) cat -- "$entry" >>"$build/configuration.vlt" ;;
    *) make_plain "$entry" && set -- "$@" "$path" ;;
  esac
done <"$build/list"

# Each line of memories.txt has the name under which the design loads a file, a tab, and where that file is.
# Such a design runs in a folder of links, which is deep enough for names that start with "../".
working=$here
if [ -f memories.txt ]; then
  working=$build/run/1/2/3/4/5/6/7/8
  mkdir -p "$working"
  ln -s "$here/stimulus.hex" "$here/expected.hex" "$working"
  tr -d '\r' <memories.txt | while IFS=$(printf '\t') read -r name file; do
    mkdir -p "$working/$(dirname "$name")"
    ln -sf "$here/$file" "$working/$name"
  done
fi

fail() {
  echo "FAIL: $1"
  exit 1
}

# Shows a tool's messages only if it fails.
quietly() {
  if ! "$@" >"$build/log" 2>&1; then
    cat "$build/log" >&2
    exit 3
  fi
}

# Runs a simulation into a log. A simulator's status is also 0 when the design calls $finish or $error, or lacks a file.
simulate() {
  status=0
  (cd "$working" && "$@") >"$build/run.log" 2>&1 || status=$?
  if [ "$status" -eq 0 ] &&
    grep -Eq "^PASS: all [0-9]+ results equal the model's\.$" "$build/run.log" &&
    ! grep -Eq '^(FAIL|ERROR|FATAL)[: ]|%Error|[$]readmem.*(not found|Unable to open)' "$build/run.log"; then
    return
  fi
  grep -v '^PASS' "$build/run.log" || true
  fail "the testbench did not find every result right."
}

case $simulator in
  verilator)
    if [ -f four-state.txt ]; then
      cat four-state.txt
      fail "Verilator cannot show that a net is in conflict or floats. Use icarus."
    fi

    # Verilator reads a Z as 0, but lets a run choose each X. So every Z digit becomes an X, and casez becomes casex.
    verilator -E --timing "$@" >"$build/flat.sv" || exit 3
    sed -E -e '/^`line/b' -e ':digit' -e "s/('[sS]?[bBoOhH] *[0-9a-fA-FxX_]*)[zZ?]/\1x/" -e 't digit' \
      -e "s/'([sS]?[dD] *)?[zZ]([^[:alnum:]_]|\$)/'\1x\2/g" -e 's/casez/casex/g' "$build/flat.sv" >"$build/design.sv"

    # The folders stay, for modules that are found by name.
    for argument; do
      shift
      case $argument in -I* | -D*) set -- "$@" "$argument" ;; esac
    done

    if [ -f "$build/configuration.vlt" ]; then
      set -- "$@" "$build/configuration.vlt"
    fi

    # shellcheck disable=SC2086 # The C sources are several words, none with a space.
    quietly verilator --cc --exe --main --timing --assert --no-MMD -Wno-fatal -Wno-lint -Wno-style \
      --x-assign unique --x-initial unique --unroll-stmts 1 -fno-expand \
      --top-module qechw_testbench --Mdir "$build/obj" -o testbench "$@" "$build/design.sv" $c_sources
    if grep 'multiple combinational drivers' "$build/log"; then
      fail "a net has several drivers."
    fi

    # Later releases draw an X's value at random whatever the fill, so the model is made to start it as a register.
    sed -i.old 's/_RAND_RESET_ASSIGN_/_RAND_RESET_/g' "$build"/obj/*.cpp
    quietly make -C "$build/obj" -f Vqechw_testbench.mk -j "$(getconf _NPROCESSORS_ONLN)" OPT_GLOBAL=-O0 OPT_FAST=-O1

    # Unknown bits are all zeros, then all ones, then random.
    for fill in 0 1 2; do
      simulate "$build/obj/testbench" "+verilator+rand+reset+$fill" +verilator+seed+1
    done
    ;;
  icarus)
    # shellcheck disable=SC2086 # As above.
    quietly iverilog -g2012 -s qechw_testbench -o "$build/testbench" "$@" $c_sources
    simulate vvp -n "$build/testbench"
    ;;
  ghdl)
    if [ ! -f qechw_testbench.vhd ]; then
      echo "This testbench is SystemVerilog. Give verilator or icarus." >&2
      exit 2
    fi
    dialect="--std=08 -frelaxed -fsynopsys --workdir=$build"

    # shellcheck disable=SC2086 # The options are several words, none with a space.
    quietly ghdl -i $dialect "$@" && quietly ghdl -m $dialect qechw_testbench

    # shellcheck disable=SC2086 # As above.
    simulate ghdl -r $dialect qechw_testbench --assert-level=error --ieee-asserts=disable-at-0
    ;;
  *)
    echo "usage: sh run.sh verilator|icarus|ghdl" >&2
    exit 2
    ;;
esac
cat "$build/run.log"
