SHELL := bash
WITH_TOOLS := source scripts/env.sh &&

.PHONY: serve build test bench format setup

serve: setup
	@$(WITH_TOOLS) trunk serve

build: setup
	@$(WITH_TOOLS) trunk build

test:
	@scripts/setup.sh test
	@scripts/test.sh

bench:
	@scripts/setup.sh bench
	@$(WITH_TOOLS) trunk build && tsx benches/main.ts $(ARGS)

format: setup
	@$(WITH_TOOLS) cargo fmt && biome check --write

setup:
	@scripts/setup.sh
	@mkdir -p www/generated
