# make                 out/init and out/initrc
# make run | qemu      boot the example system, in a sandbox or on a real kernel
# make debug           boot it with gdb attached; DEBUG=1 builds for gdb, and TRACE=1 logs each step
# make PROFILE=small   out/small/init; make eras builds those that initrc port falls back on
# make TAILOR=DIR      out/tailored/init, with only what that ramdisk can use
# make WITH=... WITHOUT=...   adds and drops features or keywords, in any of those
# make ARCH=armel      out/armel/init; also i386, armhf, arm64, mipsel
# make LIBC=system     out/system/init, with the compiler's own C library
# make phone RAMDISK=IMG SYSTEM=DIR   boot a phone's system under retroinit and its own init, and compare
# make check | test | lint | fuzz | bench | man | install | uninstall | dist | deb | clean

PREFIX = /usr/local
PROFILE = full
VERSION := $(shell sed -n 's/.*RETROINIT_VERSION "\(.*\)"/\1/p' init/lib/sys/system.h)
PACKAGES = sh init/make/packages.sh

ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc) --no-print-directory
endif

WARNINGS = -std=c89 -pedantic-errors -Wall -Wextra -Wshadow -Wconversion -Wmissing-prototypes \
	-Wstrict-prototypes -Wold-style-definition -Wwrite-strings -Wformat=2 -Wundef $(if $(WERROR),-Werror)
INCLUDES = -iquote . -iquote init

# Every build has these directories. A feature has files or a directory of its name, in its theme's directory.
FEATURES := $(shell sed -n 's/^FEATURE.\([a-z]*\),.*/\1/p' init/features/features.h)
BASE_SOURCES = $(wildcard $(patsubst %,init/%/*.c,lib/* property boot builtins core features/common))
sources_of = $(wildcard $(foreach name,$(1),init/features/*/$(name).c init/features/*/$(name)_*.c init/features/*/$(name)/*.c))
INIT_SOURCES := $(BASE_SOURCES) $(call sources_of,$(FEATURES))

# A dry run has its own versions of whatever would touch the machine.
MACHINE_SOURCES = $(addprefix init/,boot/main.c boot/early.c boot/power.c core/signals.c core/process.c lib/sys/kmsg.c)
DRY_SOURCES = $(filter-out $(MACHINE_SOURCES),$(INIT_SOURCES))
INITRC_SOURCES = $(DRY_SOURCES) $(wildcard init/initrc/*.c init/initrc/*/*.c)

.DELETE_ON_ERROR:
.PHONY: all ALWAYS
all:

include init/make/choose.mk
include init/make/target.mk
include init/make/host.mk
include init/make/ship.mk
include init/make/phone.mk
-include test/test.mk # an installed copy has no tests

all: $(INIT) $(if $(filter out,$(OUT)),out/initrc out/example/init.rc)

.PHONY: run qemu debug debug-build clean
run:
	@$(PACKAGES) install $(BUILD_PACKAGES) busybox-static
	@$(MAKE) all
	@sh init/make/run.sh sandbox

qemu:
	@$(PACKAGES) install $(BUILD_PACKAGES) busybox-static qemu-system-x86 xz-utils
	@$(MAKE) -s all out/kernel/amd64/vmlinuz
	@sh init/make/run.sh qemu

debug:
	@$(PACKAGES) install $(BUILD_PACKAGES) busybox-static gdb
	@$(MAKE) out/initrc out/example/init.rc debug-build
	@sh init/make/debug.sh

debug-build:
	@$(MAKE) DEBUG=1 OUT=out/debug out/debug/init

out/kernel/%/vmlinuz: init/make/fetch.sh
	@sh init/make/fetch.sh kernel $* $(@D)

clean:
	rm -rf out
