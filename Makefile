SHELL := bash
WITH_TOOLS := source scripts/env.sh &&

.PHONY: serve build samples test check docs bench format setup

serve: setup
	@$(WITH_TOOLS) trunk serve

build: setup
	@$(WITH_TOOLS) trunk build

samples: setup
	@$(WITH_TOOLS) tsx scripts/download-samples.ts $(SOURCE)

test:
	@scripts/setup.sh test
	@scripts/test.sh

check: setup
	@scripts/check.sh $(ONLY)

docs: setup
	@$(WITH_TOOLS) FRENEMY_WRITE_DOCS=1 cargo test --quiet --lib parameters::manual -- --test-threads 1

bench:
	@scripts/setup.sh bench
	@$(WITH_TOOLS) trunk build && tsx benches/main.ts $(ARGS)

format: setup
	@$(WITH_TOOLS) cargo fmt && biome check --write

setup:
	@scripts/setup.sh
	@mkdir -p www/generated
