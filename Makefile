# The distribution's Python, which has its bindings; the one on the PATH may not.
PYTHON ?= /usr/bin/python3
PREFIX ?= /usr/local
VENV := .venv/bin
INSTALL := $(PYTHON) -B -m tools.install --prefix '$(PREFIX)' --destdir '$(DESTDIR)'
RELEASES ?= trixie sid
SCRIPTS := tools/packages tools/build-deb tools/test-release tests/vm/run tests/vm/chroot \
	tests/vm/deskgpu/build tests/desktops/run \
	$(wildcard tests/vm/*.sh tests/vm/scenarios/*.sh docs/examples/*.sh)

.PHONY: run test test-vm test-upgrade test-releases test-desktops install uninstall deb docs bench soak fuzz clean

run:
	@tools/packages run
	@$(PYTHON) -m tools.demo

test: $(VENV)/ready
	@tools/packages test
	$(VENV)/ruff check .
	$(VENV)/ruff format --check .
	$(VENV)/mypy
	shellcheck -x $(SCRIPTS)
	$(VENV)/pytest -n auto

test-vm: deb
	tests/vm/test.sh

# Release 1.1.0 is built from this repository's history.
test-upgrade: deb
	rm -rf build/released
	git clone --quiet . build/released
	git -C build/released checkout --quiet 67adcae
	build/released/tools/build-deb
	tests/vm/test.sh upgrade

test-releases:
	status=0; for suite in $(RELEASES); do tools/test-release $$suite $(ARGS) || status=1; done; \
	exit $$status

test-desktops:
	tests/desktops/run

install:
	@[ -n '$(DESTDIR)' ] || tools/packages service
	$(INSTALL) $(INSTALL_FLAGS)

uninstall:
	$(INSTALL) --remove

deb:
	@tools/packages deb
	tools/build-deb

docs:
	$(PYTHON) -m tools.bus_reference

bench soak: $(VENV)/ready
	@tools/packages test
	$(VENV)/pip install --quiet pyedid==1.0.3
	$(VENV)/python -m tests.measure.$@ $(ARGS)

fuzz: $(VENV)/ready
	$(VENV)/pip install --quiet atheris==3.0.0
	$(VENV)/python -m tests.measure.fuzz -max_total_time=600 $(ARGS)

clean:
	rm -rf .venv build

$(VENV)/ready: tests/requirements.txt
	@tools/packages test
	$(PYTHON) -m venv --system-site-packages .venv
	$(VENV)/pip install --quiet -r $<
	touch $@
