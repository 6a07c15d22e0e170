export PATH := $(CURDIR)/.tools/bin:$(CURDIR)/.tools/lib/dotnet:$(PATH):$(CURDIR)/artifacts/ruff/bin
export QECHW_FONT ?= $(shell ls "$(CURDIR)/.tools/fonts/DejaVuSans.ttf" 2>/dev/null)
export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1

QECHW := artifacts/qechw
EXAMPLE := --code qircc7+qircc8 --sections 2 --schedule parallel
LINT_DEM := --dem tests/QecHw.Tests/Stored/model.dem
OPENCL := ocl-icd-libopencl1 pocl-opencl-icd
ICE40 := --code examples/ice40/code.json --config examples/ice40/decoder.json

# Tools go through env, since make looks up a bare command on the PATH it started with.
DOTNET := env dotnet
BUILD := $(DOTNET) build --configuration Release -nodeReuse:false --verbosity quiet
RUN := $(DOTNET) run --configuration Release --no-build --project

.NOTPARALLEL:
.PHONY: gpu-bench cost-model floors compact preset-floors poulin-floor detector-models relay-hardware bicycle-cosim build pack install test-cluster test-fusesoc test-conda test-opencl test-docs simulator tools solution demo test test-all test-python python-tools format lint lint-python bench bench-python readme paper design-papers ldpc-papers classical-papers search results hardware routing skipping mutants pipelined-mutants relay-mutants hidden-faults example-faults coverage proofs soak precision example clean

## The program, at artifacts/qechw.
build:
	@tools/bootstrap dotnet
	@tools/bootstrap fonts || echo "Without a font, plot and precision will not run."
	$(BUILD) src/QecHw.Cli
	@if [ -d .tools ]; then ln -sf ../tools/launcher $(QECHW); else ln -sf dotnet/bin/QecHw.Cli/release/qechw $(QECHW); fi

## The .NET tool and the library packages, in artifacts/packages.
pack:
	@tools/bootstrap dotnet
	rm -rf artifacts/packages
	$(DOTNET) pack QecHw.slnx --configuration Release -nodeReuse:false --verbosity quiet

## The tool, at PREFIX/bin/qechw. It needs nothing of this checkout, so it is built apart and without the analyzers.
PREFIX ?= $(HOME)/.local
install: export BIN = $(PREFIX)/bin
install:
	@tools/bootstrap dotnet
	rm -rf artifacts/install
	$(DOTNET) pack src/QecHw.Cli --configuration Release -nodeReuse:false --verbosity quiet --artifacts-path artifacts/install --output artifacts/install/package -p:RunAnalyzers=false
	if [ -d "$$BIN/.store/qechw" ]; then $(DOTNET) tool uninstall qechw --tool-path "$$BIN"; fi
	$(DOTNET) tool install qechw --tool-path "$$BIN" --source artifacts/install/package

## What co-simulation needs.
simulator:
	@tools/bootstrap dotnet verilator g++

## That, and what synthesis needs.
tools: simulator
	@tools/bootstrap yosys nextpnr-ice40 opensta qflow-tech-osu018

## What the Python package's tests need.
python-tools:
	@tools/bootstrap python3-numpy python3-pytest python3-pip python3-setuptools python3-wheel

solution: simulator build
	$(BUILD) QecHw.slnx
	env g++ -std=c++17 -O3 -march=native -Wall -Wextra -Werror -shared -fPIC -o artifacts/libbaseline.so tools/baseline/*.cpp

demo: simulator build
	$(QECHW) simulate --code paper --architecture pipelined --p 0.11,0.12,0.13 --frames 400
	$(QECHW) latency --code paper --architecture pipelined --p 0.11 --frames 400 --alone --no-synth --out artifacts/demo-latency
	$(QECHW) rtl --code paper --architecture pipelined --out artifacts/demo --force
	$(QECHW) rtl $(ICE40) --out artifacts/demo-ice40 --force
	$(QECHW) cosim $(ICE40) --p 0.02 --frames 20 --dut artifacts/demo-ice40
	$(QECHW) dem build --code bb-144 --rounds 12 --p 0.02 --out artifacts/demo.dem
	$(QECHW) dem simulate --dem artifacts/demo.dem --frames 10000

## The quick tests, with at least one of each feature.
test: tools python-tools solution
	@tools/bootstrap iverilog ghdl chromium fonts git tclsh clang $(OPENCL)
	@tools/run-tests quick

## Of those, the Python package's.
test-python: python-tools build
	@tools/run-tests python

## The rest: the slow tests, the cocotb kit's, and the golden ones if QECHW_GOLDEN names their vectors' folder.
test-all: tools python-tools solution pack
	@tools/bootstrap iverilog ghdl chromium fonts git $(OPENCL) oclgrind
	@tools/bootstrap cocotb
	@tools/bootstrap conda-eda
	@tools/run-tests slow

## Runs the manual's commands, but for those that install. Needs root, for Slurm.
test-docs: tools build
	@tools/bootstrap iverilog ghdl $(OPENCL) slurmctld slurmd slurm-client munge
	@tools/with-slurm tools/run-docs $(filter-out docs/guides/install.md,$(wildcard docs/*/*.md))

## Runs sweeps on a private one-node Slurm. Needs root.
test-cluster: solution
	@tools/bootstrap $(OPENCL) slurmctld slurmd slurm-client munge
	@tools/with-slurm tools/run-tests Category=Cluster

## Runs the generated cores through FuseSoC, which must be on the PATH.
test-fusesoc: solution
	@tools/bootstrap tclsh fusesoc
	@tools/run-tests Category=FuseSoC

## The tests that run Verilator or Yosys, on conda-forge's releases of both, which are newer than Debian's.
CONDA_TOOLS := $(CURDIR)/artifacts/conda
test-conda: export PATH := $(CONDA_TOOLS)/bin:$(PATH)
test-conda: tools solution
	@tools/bootstrap iverilog ghdl chromium fonts tclsh
	@tools/bootstrap conda-eda
	"$(CONDA_TOOLS)/bin/verilator" --version && "$(CONDA_TOOLS)/bin/yosys" -V
	@tools/run-tests '(Tests.Hardware.|Tests.Verification.|Tests.Vhdl.|MinSumRtlTests|RtlCommandTests|LatencyTests|RelayCosimTests|RelayProofTests|RelayExportTests|OwnRelayRtlTests|LdpcExportTests|OwnLdpcRtlTests)&Category!=FuseSoC&Category!=Golden'

## The GPU engine's tests on a second compiler: Intel's OpenCL for x86 cores, from conda-forge. It brings its own C++
## library. The tests that need a tool of their own (PoCL for its faults, Clang, Oclgrind) are left out.
INTEL_OPENCL := $(CURDIR)/artifacts/intel-opencl
test-opencl: solution
	@tools/bootstrap fonts
	@tools/bootstrap intel-opencl
	@LD_LIBRARY_PATH="$(INTEL_OPENCL)/lib" OCL_ICD_VENDORS="$(INTEL_OPENCL)/etc/OpenCL/vendors" \
	  tools/run-tests 'FullyQualifiedName~Tests.Gpu.&FullyQualifiedName!~GpuFailureTests&FullyQualifiedName!~DriverHabitTests&FullyQualifiedName!~KernelLintTests&FullyQualifiedName!~KernelRaceTests&Category!=Golden'

## Lays out the C#, the project files and the Python as `make lint` wants them.
RUFF := env RUFF_NO_CACHE=true ruff --config python/pyproject.toml
format:
	@tools/bootstrap dotnet
	@tools/bootstrap ruff
	$(DOTNET) tool restore
	$(DOTNET) csharpier format .
	$(RUFF) format

lint-python:
	@tools/bootstrap python3-numpy python3-mypy
	@tools/bootstrap ruff
	@tools/bootstrap cocotb
	$(RUFF) check
	$(RUFF) format --check
	tools/python -m mypy --strict --cache-dir artifacts/mypy --exclude qechw/cocotb python/src/qechw
	artifacts/cocotb/bin/mypy --strict --cache-dir artifacts/mypy-cocotb --follow-imports silent python/src/qechw/cocotb

RTL_PATH := -y rtl/shell -y rtl/turbo -y rtl/ldpc -y rtl/example
SIM_PATH := -y sim/testbench -y sim/formal -y sim/turbo/formal -y sim/ldpc/formal -y examples/own-ldpc

## Lints the handwritten files, and the testbenches in artifacts/lint, with the Verilator that it is given.
define LINT_RTL
for cell in rtl/shell/*.sv rtl/turbo/*.sv rtl/ldpc/*.sv; do $(1) --lint-only -Wall $(RTL_PATH) $$cell || exit 1; done
for top in stream_decoder axi_decoder axi_cdc_decoder stream_former syndrome_former; do $(1) --lint-only -Wall $(RTL_PATH) rtl/example/qechw_$$top.sv || exit 1; done
for file in sim/formal/* sim/*/formal/*.sv examples/*/*.sv; do $(1) --lint-only -Wall $(RTL_PATH) $(SIM_PATH) $$file || exit 1; done
for bench in artifacts/lint/*; do (cd $$bench && $(1) --lint-only -Wall --timing --top-module qechw_testbench $$(grep '\.sv$$' sources.f)) || exit 1; done
endef

## The build of the solution runs the analyzers, with warnings as errors.
lint: lint-python solution
	@tools/bootstrap shellcheck
	@tools/bootstrap slang
	@tools/bootstrap conda-eda
	$(DOTNET) tool restore
	$(DOTNET) csharpier check .
	rm -rf artifacts/lint
	$(QECHW) model $(EXAMPLE) --out artifacts/lint/model
	$(QECHW) vectors $(EXAMPLE) --p 0.05 --frames 1 --out artifacts/lint/decoder
	$(QECHW) vectors $(EXAMPLE) --p 0.05 --frames 1 --out artifacts/lint/block --part inner-block
	$(QECHW) model $(ICE40) --out artifacts/lint/pipelined-model
	$(QECHW) vectors --code qircc7+qircc8 --sections 20 --architecture pipelined --processors 2 --time-share 2 --extrinsic-scale 0.75 --p 0.05 --frames 1 --out artifacts/lint/pipelined
	$(QECHW) ldpc model --code steane --out artifacts/lint/ldpc-model
	$(QECHW) ldpc vectors --code steane --p 0.05 --frames 1 --out artifacts/lint/check-node --part check-node
	$(QECHW) ldpc model --code steane --decoder relay --out artifacts/lint/relay-model
	$(QECHW) dem model $(LINT_DEM) --solutions 2 --out artifacts/lint/dem-model
	$(QECHW) dem vectors $(LINT_DEM) --pipeline 2 --frames 1 --out artifacts/lint/dem-array --part stream-decoder
	$(QECHW) dem vectors $(LINT_DEM) --window-rounds 2 --commit-rounds 1 --frames 1 --out artifacts/lint/dem-windows --part stream-decoder
	$(QECHW) dem vectors $(LINT_DEM) --frames 1 --out artifacts/lint/dem-check-node --part check-node
	$(QECHW) dem vectors $(LINT_DEM) --frames 1 --out artifacts/lint/dem-variable-node --part variable-node
	$(call LINT_RTL,verilator)
	$(call LINT_RTL,"$(CONDA_TOOLS)/bin/verilator" --quiet-stats)
	tools/lint-slang artifacts/lint/*
	env gcc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -fsyntax-only artifacts/lint/*model/qechw_model.c
	env shellcheck sim/testbench/run.sh .ci/run tools/bootstrap tools/launcher tools/lint-slang tools/python tools/run-tests tools/run-docs tools/with-slurm

## The Python package's rate as a share of the command's. Fails below nine tenths.
bench-python: build
	@tools/bootstrap python3-numpy
	QECHW=$(QECHW) PYTHONPATH=python/src tools/python -B python/benchmark.py

bench: solution
	$(RUN) tools/QecHw.Benchmarks
	$(RUN) tools/QecHw.Benchmarks -- speed
	$(RUN) tools/QecHw.Benchmarks -- ldpc
	$(RUN) tools/QecHw.Benchmarks -- classical
	$(if $(QECHW_DEM),$(RUN) tools/QecHw.Benchmarks -- relay "$(QECHW_DEM)/gross-z",@echo "QECHW_DEM is not set: leaving out Relay-BP.")
	$(RUN) tools/QecHw.GpuBenchmark -- --page docs/measurements/speed.md $(if $(QECHW_DEM),--dem "$(QECHW_DEM)/gross-z.dem")
	$(RUN) tools/QecHw.Results -- readme
	$(MAKE) bench-python

## The GPU's benchmark and the program, with their own .NET, as one archive for another machine.
RUNTIME ?= linux-x64
GPU_BENCH := artifacts/gpu-bench
gpu-bench:
	@tools/bootstrap dotnet
	rm -rf $(GPU_BENCH)
	$(DOTNET) publish tools/QecHw.GpuBenchmark --configuration Release -nodeReuse:false --verbosity quiet --runtime $(RUNTIME) --self-contained --artifacts-path $(GPU_BENCH)/build --output $(GPU_BENCH)/qechw-gpu-bench -p:RunAnalyzers=false
	tar --create --gzip --file artifacts/qechw-gpu-bench.tar.gz --directory $(GPU_BENCH) qechw-gpu-bench
	@du -h artifacts/qechw-gpu-bench.tar.gz

## Rewrites the README's figures from the measurements stored under docs/measurements/data.
readme:
	@tools/bootstrap dotnet
	$(BUILD) tools/QecHw.Results
	$(RUN) tools/QecHw.Results -- readme

## The long studies, each of which rewrites its page under docs/measurements. Sweeps resume from artifacts/studies.
hardware routing proofs search: tools
coverage: simulator
mutants: hidden-faults example-faults pipelined-mutants relay-mutants
hidden-faults example-faults: tools build
paper: design-papers ldpc-papers classical-papers
paper design-papers ldpc-papers classical-papers search compact preset-floors poulin-floor results hardware routing skipping mutants pipelined-mutants relay-mutants hidden-faults example-faults coverage proofs:
	@tools/bootstrap dotnet fonts
	$(BUILD) tools/QecHw.Results
	$(RUN) tools/QecHw.Results -- $@

DEM_FOLDER = $(or $(QECHW_DEM),$(error Set QECHW_DEM to the folder of the models))

## The studies that read the models and shots in the folder QECHW_DEM.
detector-models relay-hardware floors cost-model:
	@tools/bootstrap dotnet
	$(BUILD) tools/QecHw.Results
	$(RUN) tools/QecHw.Results -- $@ "$(DEM_FOLDER)"

## Co-simulates the decoders of the two bicycle codes in that folder.
bicycle-cosim: build simulator
	$(QECHW) dem cosim --dem "$(DEM_FOLDER)/bb72-z.dem" --frames 200 --stimulus channel
	$(QECHW) dem cosim --dem "$(DEM_FOLDER)/gross-z.dem" --frames 20 --stimulus channel

## Co-simulates SOAK random codes and designs, of which `make test-all` runs the first few.
SOAK ?= 200
soak: solution
	QECHW_SOAK=$(SOAK) $(DOTNET) test tests/QecHw.Tests --configuration Release --no-build --filter RandomDesignTests

## The study that the default design comes from.
precision: build
	$(QECHW) precision --code paper --p 0.11 --out artifacts/precision
	cp $(addprefix artifacts/precision/,recommended.json designs.csv) docs/measurements/data/precision
	for plot in loss floor histograms; do cp artifacts/precision/$$plot.png docs/measurements/figures/precision-$$plot.png; done
	$(MAKE) readme

## Regenerates rtl/example, which a test holds equal to the generator's output.
example: build
	$(QECHW) rtl $(EXAMPLE) --out artifacts/example --force
	rm -rf rtl/example && mkdir rtl/example
	cp $$(grep -l '^// Generated by qechw' artifacts/example/*.sv) rtl/example

clean:
	rm -rf artifacts
