# make                 out/init and out/initrc
# make run | qemu      boot the example system, in a sandbox or on a real kernel
# make PROFILE=small   out/small/init
# make ARCH=armel      out/armel/init; also i386, armhf, arm64, mipsel
# make test | lint | fuzz | bench | man | install | uninstall | dist | deb | clean

PREFIX = /usr/local
PROFILE = full
VERSION := $(shell sed -n 's/.*RETROINIT_VERSION "\(.*\)"/\1/p' init/sys/system.h)
PACKAGES = sh init/make/packages.sh

ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc) --no-print-directory
endif

WARNINGS = -std=c89 -pedantic-errors -Wall -Wextra -Wshadow -Wconversion -Wmissing-prototypes \
	-Wstrict-prototypes -Wold-style-definition -Wwrite-strings -Wformat=2 -Wundef $(if $(WERROR),-Werror)
INCLUDES = -iquote . -iquote init

# What only PROFILE=full has. The rest of the difference is the LATER rows of keywords.h.
EXTRAS = $(addprefix init/, board/logo.c builtins/apex.c builtins/bootchart.c builtins/readahead.c \
	builtins/selinux.c builtins/crypto.c core/status.c options/cgroups.c text/json.c tools/initctl.c \
	tools/watchdogd.c selinux/labels.c selinux/policy.c selinux/properties.c selinux/regex.c)
INIT_SOURCES = $(filter-out init/initrc/%,$(wildcard init/*.c init/*/*.c))

# A dry run has its own versions of whatever would touch the machine.
MACHINE_SOURCES = init/main.c init/core/early.c init/core/power.c init/core/process.c \
	init/core/signals.c init/core/spawn.c init/sys/kmsg.c $(wildcard init/tools/*.c)
DRY_SOURCES = $(filter-out $(MACHINE_SOURCES),$(INIT_SOURCES))
INITRC_SOURCES = $(DRY_SOURCES) $(wildcard init/initrc/*.c)

.DELETE_ON_ERROR:
.PHONY: all
all:

include init/make/target.mk
include init/make/host.mk
include init/make/ship.mk
include test/test.mk

all: $(INIT) $(if $(ARCH)$(filter small,$(PROFILE)),,out/initrc out/example/init.rc)

.PHONY: run qemu clean
run:
	@$(PACKAGES) install $(BUILD_PACKAGES) busybox-static
	@$(MAKE) all
	@sh init/make/run.sh sandbox

qemu:
	@$(PACKAGES) install $(BUILD_PACKAGES) busybox-static qemu-system-x86 xz-utils
	@$(MAKE) -s all out/kernel/amd64/vmlinuz
	@sh init/make/run.sh qemu

out/kernel/%/vmlinuz: init/make/fetch.sh
	@sh init/make/fetch.sh kernel $* $(@D)

clean:
	rm -rf out
