# make test [ONLY=word], make lint, make fuzz, make bench. docs/testing.md describes them.

FOREIGN = i386 armel armhf arm64 mipsel
TEST_PACKAGES = $(BUILD_PACKAGES) libcunit1-dev busybox-static qemu-system-x86 qemu-system-arm \
	qemu-user-static xz-utils e2fsprogs fdisk secilc git gcc-arm-linux-gnueabi \
	gcc-arm-linux-gnueabihf gcc-aarch64-linux-gnu gcc-mipsel-linux-gnu
TEST_CFLAGS = $(filter-out -Wconversion -Wformat=2,$(HOST_CFLAGS)) -Wno-overlength-strings -iquote test -g -O1
SANITIZERS = -DSANITIZED -fsanitize=address,undefined -fno-sanitize-recover=all

SUPPORT_SOURCES = $(wildcard test/support/*.c) $(DRY_SOURCES) \
	$(addprefix init/initrc/,host.c pretend.c root.c)
UNIT_OBJECTS = $(patsubst %.c,out/test/sanitized/%.o,$(wildcard test/unit/*.c) $(SUPPORT_SOURCES))
SANDBOX_OBJECTS = $(patsubst %.c,out/host/%.o,$(filter init/%,$(SUPPORT_SOURCES)) \
	$(addprefix init/initrc/,archive.c idmap.c sandbox.c)) \
	$(patsubst %.c,out/test/plain/%.o,$(wildcard test/support/*.c) test/system/machine.c test/system/bionic.c)
SYSTEM_OBJECTS = $(sort $(SANDBOX_OBJECTS) $(patsubst %.c,out/test/plain/%.o,$(wildcard test/system/*.c)))

out/test/sanitized/%.o: %.c test/test.mk
	@mkdir -p $(@D)
	@$(HOST_CC) $(TEST_CFLAGS) $(SANITIZERS) -MMD -MP -c $< -o $@

out/test/plain/%.o: %.c test/test.mk
	@mkdir -p $(@D)
	@$(HOST_CC) $(TEST_CFLAGS) -MMD -MP -c $< -o $@

out/test/unit: $(UNIT_OBJECTS)
	@$(HOST_CC) $(SANITIZERS) $^ -Wl,--gc-sections,--wrap=clock_now -lcunit -o $@

out/test/system: $(SYSTEM_OBJECTS)
	@$(HOST_CC) $^ -Wl,--gc-sections -lcunit -o $@

out/test/faulty-init: $(TARGET_OBJECTS) $(OUT)/obj/test/fault/inject.o
	@mkdir -p $(@D)
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -o $@ \
		$$(nm $(lastword $^) | sed -n 's/.* T __wrap_/-Wl,--wrap=/p')

out/test/probe: test/qemu/probe.c
	@mkdir -p $(@D)
	@$(HOST_CC) $(TEST_CFLAGS) -static -s $< -o $@

-include $(UNIT_OBJECTS:.o=.d) $(SYSTEM_OBJECTS:.o=.d)
