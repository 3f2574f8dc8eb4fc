# initrc, which runs on the machine that builds, and the example system that it boots.

# A dry run's program has its own table of hooks, in that directory.
dry_run_with = -DDRY_RUN=1 -DDRY_RUN_HOOKS='"$(1)/hooks.h"'

HOST_CC = gcc
HOST_CFLAGS = $(WARNINGS) $(INCLUDES) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(call dry_run_with,initrc) \
	-ffunction-sections -fdata-sections
HOST_LIBS = -larchive -llzma -llz4 -llzo2 -lz -lelf -lmd
HOST_PACKAGES = libarchive-dev liblzma-dev liblz4-dev liblzo2-dev zlib1g-dev libelf-dev libmd-dev
HOST_HEADERS = archive.h lzma.h lz4.h lzo/lzo1x.h zlib.h gelf.h sha1.h
INITRC_OBJECTS = $(INITRC_SOURCES:%.c=out/host/%.o)

out/initrc: $(INITRC_OBJECTS)
	@echo "  LINK  $@"
	@$(HOST_CC) $^ -Wl,--gc-sections $(HOST_LIBS) -o $@

out/host/%.o: %.c init/make/host.mk | host-toolchain
	@mkdir -p $(@D)
	@$(HOST_CC) $(HOST_CFLAGS) -O1 -MMD -MP -c $< -o $@

.PHONY: host-toolchain
host-toolchain:
	@$(HOST_CC) -E $(HOST_HEADERS:%=-include %) -xc /dev/null >/dev/null 2>&1 || \
		$(PACKAGES) name $(BUILD_PACKAGES)

define lay_out_example
install -d -m 755 $(1) $(1)/bin $(1)/etc
install -m 644 init.rc ueventd.rc init/example/default.prop $(1)
install -m 644 init/example/profile $(1)/etc
install -m 755 $(addprefix init/example/,heartbeat logd tour) $(1)/bin
endef

out/example/init.rc: init.rc ueventd.rc $(wildcard init/example/*)
	@$(call lay_out_example,$(@D))

-include $(INITRC_OBJECTS:.o=.d)
