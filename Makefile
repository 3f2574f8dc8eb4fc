# `make help` prints the lines below. docs/building.md has the details.
#
## Build
##   make                       out/init (PID 1) and out/initrc (the tool for your computer)
##   make ARCH=armel            out/armel/init; also i386, armhf, arm64 and mipsel
##   make PROFILE=small         out/small/init, with fewer features; also board and core
##   make TAILOR=DIR            out/tailored/init, with only what that root file system uses
##   make WITH=... WITHOUT=...  adds or drops features and keywords, in any of these builds
##   make LIBC=system           out/system/init, with the compiler's own C library
##   make eras                  the ARM builds that `initrc port` uses if it cannot compile
## Run
##   make run                   boots the example system in a sandbox
##   make qemu                  boots it on a real kernel
##   make debug                 boots a small build with gdb attached; TRACE=1 logs each step
##   make phone RAMDISK=ROM|IMG [SYSTEM=DIR]
##                              boots a phone's system under retroinit and under its own init
## Test
##   make check                 the quick tests
##   make test                  all the tests; ONLY=word runs those with that word in their names
##   make lint                  the formatter, the static analysers and the strict warnings
##   make fuzz                  the fuzzers
##   make bench                 speed and memory
##   make costs                 the size of each feature
## Ship
##   make install, uninstall    under PREFIX, which is /usr/local
##   make install-target DESTDIR=DIR
##                              /sbin/init and its tools, in a board's root file system
##   make man, dist, deb        the manual pages, a source archive, a Debian package
##   make clean                 removes out/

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
include init/make/phone.mk
include init/make/ship.mk
-include test/test.mk # an installed copy has no tests

all: $(INIT) $(if $(filter out,$(OUT)),out/initrc out/example/init.rc)

.PHONY: help run qemu debug debug-build clean
help:
	@sed -n 's/^## //p' Makefile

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

# Little more than the core, so that what a student sees in the queue is the classic boot.
debug-build: out/initrc
	@$(MAKE) DEBUG=1 PROFILE=core WITH="tools initctl trace" OUT=out/debug out/debug/init

out/kernel/%/vmlinuz: init/make/fetch.sh
	@sh init/make/fetch.sh kernel $* $(@D)

clean:
	rm -rf out
