# make check, make test [ONLY=word], make lint, make fuzz, make bench. docs/architecture.md describes them.

FOREIGN = i386 armel armhf arm64 mipsel
TEST_PACKAGES = $(PHONE_PACKAGES) libcunit1-dev busybox-static qemu-system-x86 qemu-system-arm \
	qemu-user-static xz-utils e2fsprogs squashfs-tools fdisk secilc mkbootimg abootimg u-boot-tools lz4 lzop bzip2 cryptsetup-bin openssl git cpio python3 device-tree-compiler dosfstools groff-base graphviz gcc-arm-linux-gnueabi \
	gcc-arm-linux-gnueabihf gcc-aarch64-linux-gnu gcc-mipsel-linux-gnu musl-tools clang gdb patch \
	gcc-riscv64-linux-gnu libc6-dev-riscv64-cross gcc-powerpc-linux-gnu libc6-dev-powerpc-cross
TEST_CFLAGS = $(filter-out -Wconversion -Wformat=2,$(HOST_CFLAGS)) -Wno-overlength-strings -iquote test -g -O1
SANITIZERS = -DSANITIZED -fsanitize=address,undefined -fno-sanitize-recover=all

SUPPORT_SOURCES = $(wildcard test/support/*.c) $(DRY_SOURCES) \
	$(addprefix init/initrc/,common/host.c model/simulate.c model/root.c)
UNIT_OBJECTS = $(patsubst %.c,out/test/sanitized/%.o,$(wildcard test/unit/*.c) $(SUPPORT_SOURCES))
SANDBOX_OBJECTS = $(patsubst %.c,out/host/%.o,$(filter init/%,$(SUPPORT_SOURCES)) \
	$(addprefix init/initrc/,image/bytes.c image/cpio.c image/folder.c sandbox/idmap.c sandbox/refusal.c sandbox/sandbox.c)) \
	$(patsubst %.c,out/test/plain/%.o,$(wildcard test/support/*.c) test/system/machine.c test/system/bionic.c)
SYSTEM_OBJECTS = $(sort $(SANDBOX_OBJECTS) $(patsubst %.c,out/test/plain/%.o,$(wildcard test/system/*.c)))

out/test/sanitized/%.o: %.c test/test.mk
	@mkdir -p $(@D)
	@$(HOST_CC) $(subst initrc/hooks,unit/hooks,$(TEST_CFLAGS)) $(SANITIZERS) -MMD -MP -c $< -o $@

out/test/plain/%.o: %.c test/test.mk
	@mkdir -p $(@D)
	@$(HOST_CC) $(TEST_CFLAGS) -MMD -MP -c $< -o $@

out/test/unit: $(UNIT_OBJECTS)
	@$(HOST_CC) $(SANITIZERS) $^ -Wl,--gc-sections,--wrap=clock_now -lcunit -o $@

out/test/system: $(SYSTEM_OBJECTS)
	@$(HOST_CC) $^ -Wl,--gc-sections -larchive -lcunit -o $@

out/test/faulty-init: $(TARGET_OBJECTS) $(OUT)/obj/test/fault/inject.o
	@mkdir -p $(@D)
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -o $@ \
		$$(nm $(lastword $^) | sed -n 's/.* T __wrap_/-Wl,--wrap=/p')

out/test/probe: test/qemu/probe.c
out/test/actor: test/actor/actor.c
out/test/probe out/test/actor:
	@mkdir -p $(@D)
	@$(HOST_CC) $(TEST_CFLAGS) -static -s $< -o $@

# For the tests of the kernel floor.
$(OUT)/calls: test/floor/calls.sh $(INIT)
	@sh $< $(TARGET_CC) $(INCLUDES) $(LIBC_FLAGS) >$@

$(OUT)/launcher: $(filter-out %/main.o,$(TARGET_OBJECTS)) $(OUT)/obj/test/floor/launcher.o
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -s -o $@

.PHONY: $(FOREIGN:%=floor/%)
$(FOREIGN:%=floor/%): floor/%: %
	@test -e out/$*/skipped || $(MAKE) -s ARCH=$* out/$*/calls out/$*/launcher

OTHER_LIBCS = musl clang riscv64 powerpc

.PHONY: check
check:
	@$(PACKAGES) install $(BUILD_PACKAGES) libcunit1-dev busybox-static e2fsprogs openssl cpio python3 patch lzop
	@$(MAKE) all $(addprefix out/test/,unit system actor)
	@out/test/system cases full/ & cases=$$!; failed=0; \
		out/test/unit || failed=1; out/test/system quick || failed=1; wait $$cases && exit $$failed

.PHONY: test test-programs test-features test-power test-faults test-sequences test-inittabs small board core bare converted $(FOREIGN) $(OTHER_LIBCS) check-size
test:
	@$(PACKAGES) install $(TEST_PACKAGES)
	@$(MAKE) test-programs
	@MAKEFLAGS= MAKELEVEL= sh test/groups.sh $(ONLY)
	@$(MAKE) check-size

# The benchmark's programs are built too, so that a change cannot break them unseen.
test-programs: all deb dist small board core bare converted out/calls $(FOREIGN:%=floor/%) $(OTHER_LIBCS) debug-build out/course/init out/kernel/amd64/vmlinuz phone-cache out/armel/framework \
	$(addprefix out/test/,unit system faulty-init probe actor bench floor)

# The tests' cache for initrc phone is out/ itself, so that the other tests share its kernel.
.PHONY: phone-cache
phone-cache:
	@mkdir -p out/cache && ln -sfn .. out/cache/retroinit
	@sh init/initrc/phone/cache.sh out armhf modules

ifeq ($(OUT),out/armel)
$(OUT)/framework: $(filter-out %/main.o,$(TARGET_OBJECTS)) $(OUT)/obj/test/phone/framework.o
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -s -o $@
else
out/armel/framework: armel-guest floor/armel
	@$(MAKE) -s ARCH=armel $@
endif

small board core:
	@$(MAKE) PROFILE=$@

# The bare board, as docs/building.md describes it.
BARE = TAILOR=test/trees/bare WITHOUT="ueventd tools"
bare: out/initrc armhf
	@$(MAKE) -s $(BARE) OUT=out/bare out/bare/init >/dev/null
	@$(MAKE) -s $(BARE) OUT=out/armhf/bare ARCH=armhf >/dev/null

# A root like Buildroot's, converted as docs/boards.md begins.
converted: out/initrc armhf
	@rm -rf out/converted && cp -R test/trees/busybox out/converted && chmod -R go-w out/converted
	@out/initrc convert out/converted --keep-mdev >/dev/null 2>&1
	@$(MAKE) -s TAILOR=out/converted OUT=out/armhf/converted ARCH=armhf >/dev/null

$(filter-out mipsel,$(FOREIGN)):
	@$(MAKE) ARCH=$@

# Debian 13 has dropped this architecture. Its tests are then skipped, with the reason in that file.
mipsel:
	@mkdir -p out/$@ && rm -f out/$@/skipped
	@test -e out/klibc/$@/usr/lib/klibc/lib/libc.a || sh init/make/fetch.sh klibc $@ out/klibc/$@ || \
		{ test $$? = 3 && echo "this host's package sources have no $@" >out/$@/skipped; }
	@test -e out/$@/skipped || $(MAKE) ARCH=$@

# Init with the solutions of all of the tour's exercises.
out/course/init: $(wildcard docs/solutions/*) $(INIT_SOURCES) $(wildcard *.h) $(shell find init -name '*.h')
	@rm -rf $(@D) && mkdir -p $(@D)/test
	@cp -R Makefile keywords.h list.h init $(@D) && cp test/test.mk $(@D)/test
	@cat docs/solutions/*.patch | patch -s -p1 -d $(@D)/ --fuzz=0 --no-backup-if-mismatch
	@$(MAKE) -s -C $(@D) DEBUG=1 out/init >/dev/null
	@mv $(@D)/init $(@D)/sources && cp $(@D)/out/init $@

musl clang:
	@$(MAKE) LIBC=system CC=$(@:musl=musl-gcc) OUT=out/$@

# The tests only start these two, so they are not worth the optimiser's time.
riscv64 powerpc:
	@$(MAKE) DEBUG=1 LIBC=system CROSS_COMPILE=$@-linux-gnu- OUT=out/$@

test-features:
	@$(PACKAGES) install $(BUILD_PACKAGES) libcunit1-dev busybox-static e2fsprogs openssl cpio python3
	@$(MAKE) all $(addprefix out/test/,system actor)
	@MAKEFLAGS= MAKELEVEL= out/test/system features

test-power:
	@$(PACKAGES) install $(TEST_PACKAGES)
	@$(MAKE) test-programs
	POWER_CUTS=100 VERBOSE=1 out/test/system kernel power_cuts

SEQUENCE_SECONDS = 1800

test-sequences:
	@$(PACKAGES) install $(BUILD_PACKAGES) libcunit1-dev busybox-static
	@$(MAKE) all out/test/system out/test/actor
	SEQUENCE_SECONDS=$(SEQUENCE_SECONDS) VERBOSE=1 out/test/system cases sequences/

INITTABS = 200

test-inittabs:
	@$(PACKAGES) install $(BUILD_PACKAGES) libcunit1-dev busybox-static
	@$(MAKE) all out/test/system
	INITTABS=$(INITTABS) out/test/system load random_inittabs

test-faults:
	@$(PACKAGES) install $(TEST_PACKAGES)
	@$(MAKE) test-programs
	FAULT_STRIDE=1 VERBOSE=1 out/test/system kernel faults_harm

# The first two only keep growth from going unnoticed: raise them for what is worth its bytes.
# The bare and the converted board's are promises.
BYTES_MAX = out/init:262144 out/small/init:131072 out/bare/init:49152 out/armhf/bare/init:40960 out/armhf/converted/init:49152

check-size: out/init small bare converted
	@for pair in $(BYTES_MAX); do \
		size=$$(wc -c <$${pair%:*}); echo "$${pair%:*}: $$size bytes, of at most $${pair#*:}"; \
		test $$size -le $${pair#*:} || exit 1; done

# The kernel module is GNU C, and needs the kernel's headers. So only its format is checked.
MODULE_FILES = $(wildcard init/initrc/phone/module/*.c)
C_FILES := $(wildcard *.h test/*/*.[ch]) $(filter-out $(MODULE_FILES),$(sort $(shell find init -name '*.[ch]')))
TIDY_TARGETS = $(addprefix tidy/,$(filter %.c,$(C_FILES)))

.PHONY: lint layers format-check strict-build cppcheck $(TIDY_TARGETS)
lint:
	@$(PACKAGES) install $(BUILD_PACKAGES) libcunit1-dev clang-format clang-tidy cppcheck
	@$(MAKE) layers cppcheck format-check strict-build $(TIDY_TARGETS)
	@echo "lint: clean"

layers:
	@awk -v features="$(FEATURES)" -f init/make/layers.awk $(filter init/%,$(C_FILES))

format-check:
	@clang-format --dry-run --Werror $(C_FILES) $(MODULE_FILES)

strict-build:
	@$(TARGET_CC) $(TARGET_CFLAGS) -Werror -fsyntax-only $(INIT_SOURCES)
	@$(HOST_CC) $(HOST_CFLAGS) -Werror -fsyntax-only $(INITRC_SOURCES)

# It takes the functions that one row of hooks.h makes for one function, since they share a line.
cppcheck:
	@cppcheck --quiet --std=c89 --enable=warning,portability,performance --error-exitcode=1 \
		--inline-suppr --suppress=ctunullpointer:init/core/hooks.h -D__x86_64__ -I. -Iinit $(filter init/%.c,$(C_FILES))

# Each file as it is really built: against klibc, or against the host's C library.
TIDY_KLIBC_FLAGS = -nostdlibinc $(filter-out -nostdinc -iwithprefix include,$(KLIBC_FLAGS))
$(TIDY_TARGETS): tidy/%:
	@report=$$(clang-tidy --quiet $* -- -std=c89 $(INCLUDES) -iquote test \
		$(if $(filter $(INIT_SOURCES) $(GUEST)/% test/phone/% test/fault/% test/floor/% test/bench/floor.c,$*),$(TIDY_KLIBC_FLAGS),-D_GNU_SOURCE $(call dry_run_with,$(if $(filter test/unit/%,$*),unit,initrc))) \
		2>&1) || { echo "$$report"; exit 1; }

FUZZ_TARGETS = $(addprefix fuzz/,rc expansion rules uevent fstab properties protocol regex json logo \
	ids permissions marks partitions contexts metadata disk busybox key state image tables store manifest split policy)
FUZZ_SECONDS = 300

.PHONY: fuzz $(FUZZ_TARGETS)
fuzz:
	@$(PACKAGES) install clang libclang-rt-dev
	@$(MAKE) $(FUZZ_TARGETS)

$(FUZZ_TARGETS): out/test/fuzz
	@sh test/fuzz/run.sh $(@F) $(FUZZ_SECONDS)

out/test/fuzz: test/fuzz/fuzz.c $(addprefix init/initrc/,$(addprefix image/,boot_header.c \
		architecture.c bytes.c compression.c cpio.c image.c kernel.c lzop.c) port/program.c port/tables.c \
		convert/patterns.c convert/source.c convert/words.c common/spell.c compare/emulator.c compare/facts.c compare/remains.c phone/policy.c phone/policy_reader.c) \
		 $(filter init/%,$(SUPPORT_SOURCES)) $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@clang -g -O1 $(INCLUDES) -iquote test -D_GNU_SOURCE $(call dry_run_with,fuzz) -ffunction-sections -fdata-sections $(SANITIZERS) -fsanitize=fuzzer \
		$(filter %.c,$^) -Wl,--gc-sections,-z,start-stop-gc $(HOST_LIBS) -o $@

.PHONY: bench
bench:
	@$(PACKAGES) install $(TEST_PACKAGES) policycoreutils
	@$(MAKE) -s all small board $(FOREIGN) out/kernel/amd64/vmlinuz out/rivals/usr $(addprefix out/test/,bench floor probe)
	@$(MAKE) -s WITHOUT=trace OUT=out/untraced >/dev/null
	@$(MAKE) -s WITH=trace OUT=out/traceable >/dev/null
	@rm -rf out/baseline
	@$(if $(BASELINE),$(MAKE) -s out/baseline/out/init)
	@sh test/bench/prepare.sh
	@out/test/bench
	@sh test/bench/coldboot.sh
	@sh test/bench/start.sh
	@sh test/bench/labels.sh
	@sh test/bench/board.sh
	@for arch in "" $(FOREIGN); do directory=out$${arch:+/$$arch}; test -e $$directory/skipped && continue; \
		$(MAKE) -s ARCH=$$arch PROFILE=small >/dev/null || exit 1; printf '%-20s %7d bytes, small %7d\n' \
		$$directory/init $$(wc -c <$$directory/init) $$(wc -c <$$directory/small/init); done

out/baseline/out/init:
	@mkdir -p out/baseline && git archive $(BASELINE) | tar -x -C out/baseline
	@MAKEFLAGS= MAKELEVEL= make -s -C out/baseline out/init

out/rivals/usr:
	@sh init/make/fetch.sh rivals amd64 $(@D)

out/test/bench: $(SANDBOX_OBJECTS) out/test/plain/test/bench/bench.o
	@$(HOST_CC) $^ -Wl,--gc-sections -larchive -lcunit -o $@

out/test/floor: $(filter-out %/main.o,$(TARGET_OBJECTS)) $(OUT)/obj/test/bench/floor.o
	@mkdir -p $(@D)
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -s -o $@

-include $(UNIT_OBJECTS:.o=.d) $(SYSTEM_OBJECTS:.o=.d) out/test/plain/test/bench/bench.d $(OUT)/obj/test/fault/inject.d
