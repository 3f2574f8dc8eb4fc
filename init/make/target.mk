# init itself: static, against klibc or with LIBC=system the compiler's own C library. To use your own tools:
#     make ARCH=armel TARGET_CC=arm-linux-gcc KLIBC=/opt/klibc

BUILD_PACKAGES = gcc libc6-dev libklibc-dev $(HOST_PACKAGES)
HOST_ARCH := $(shell uname -m | sed 's/x86_64/amd64/; s/i.86/i386/; s/aarch64/arm64/; s/armv.*/armhf/')
OWN_CC = $(if $(filter default,$(origin CC)),$(CROSS_COMPILE)gcc,$(CC))
ARCH_OF_OWN_CC := $(if $(HAS_OWN_CC),$(shell $(OWN_CC) -dumpmachine 2>/dev/null | \
	sed 's/^x86_64.*/amd64/; s/^i.86.*/i386/; s/^aarch64-.*/arm64/; s/^arm.*hf$$/armhf/; s/^arm[^6h].*/armel/; s/^mipsel.*/mipsel/'))
TARGET = $(or $(KNOWN_ARCH),$(if $(IS_SYSTEM),,$(ARCH_OF_OWN_CC)),$(HOST_ARCH))

# For each: klibc's name for it, its bits, Debian's prefix for its compiler, and its flags.
X86 = -mstack-protector-guard=global -fcf-protection=none -mgeneral-regs-only -malign-data=abi
amd64 = x86_64 64 x86_64-linux-gnu $(X86) -mpreferred-stack-boundary=3
i386 = i386 32 x86_64-linux-gnu $(X86) -m32 -march=i486 -mregparm=3 -D_REGPARM=3 -mpreferred-stack-boundary=2
armel = arm 32 arm-linux-gnueabi -mthumb -mabi=aapcs-linux
armhf = arm 32 arm-linux-gnueabihf -mthumb -mabi=aapcs-linux
arm64 = arm64 64 aarch64-linux-gnu -mgeneral-regs-only -fno-unwind-tables
mipsel = mips 32 mipsel-linux-gnu -fno-pic -mno-abicalls -G 0
ifeq ($(filter $(TARGET),$(ARCHES)),)
$(error With klibc, ARCH must be one of: $(ARCHES). LIBC=system builds for any architecture)
endif

BITS = $(word 2,$($(TARGET)))
TRIPLET = $(word 3,$($(TARGET)))
IS_CROSS = $(filter-out $(word 3,$($(HOST_ARCH))),$(TRIPLET))
DEBIAN_CC = $(if $(IS_CROSS),$(TRIPLET)-gcc,gcc)
TARGET_CC = $(if $(HAS_OWN_CC),$(OWN_CC),$(DEBIAN_CC))
KLIBC = $(if $(filter $(HOST_ARCH),$(TARGET)),/usr/lib/klibc,out/klibc/$(TARGET)/usr/lib/klibc)

# A build system has settings of its own for these two.
STATIC = yes
STRIPPED = yes
IS_STATIC = $(filter yes,$(STATIC))
ifneq ($(filter-out yes no,$(STATIC) $(STRIPPED)),)
$(error STATIC and STRIPPED must be yes or no)
endif
ifeq ($(IS_STATIC)$(IS_SYSTEM),)
$(error STATIC=no needs LIBC=system)
endif

INIT = $(OUT)/init
TARGET_SOURCES = $(BASE_SOURCES) $(call sources_of,$(COMPILED_FEATURES))
TARGET_OBJECTS = $(TARGET_SOURCES:%.c=$(OUT)/obj/%.o)

# Debian's klcc refuses -isystem, without which klibc's headers are not strict C89.
KLIBC_FLAGS = -nostdinc -iwithprefix include -isystem $(KLIBC)/include/arch/$(word 1,$($(TARGET))) \
	-isystem $(KLIBC)/include/bits$(BITS) -isystem $(KLIBC)/include \
	-D__KLIBC__=2 -D__KLIBC_MINOR__=0 -D_BITSIZE=$(BITS) -Dinline=__inline__
# musl-gcc does not look where the machine keeps the kernel's headers.
SYSTEM_FLAGS = -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(if $(filter i386,$(KNOWN_ARCH)),-m32) \
	$(if $(findstring musl-gcc,$(TARGET_CC)),-idirafter /usr/include -idirafter /usr/include/$(TRIPLET))
LIBC_FLAGS = $(if $(IS_SYSTEM),$(SYSTEM_FLAGS),$(KLIBC_FLAGS) $(wordlist 4,99,$($(TARGET))))

# The compiler is asked once, at the first use: by then it has been installed.
IS_CLANG = $(eval IS_CLANG := $(findstring clang,$(shell $(TARGET_CC) --version 2>/dev/null)))$(IS_CLANG)
ONLY_FOR_GCC = $(if $(IS_CLANG),-malign-data=% -mpreferred-stack-boundary=% -fno-expensive-optimizations \
	-fno-thread-jumps -fno-caller-saves -fno-move-loop-invariants -flto -flto-partition=% -fno-inline-functions-called-once)
OZ = $(eval OZ := $(shell $(TARGET_CC) -Oz -E -xc /dev/null >/dev/null 2>&1 && echo -Oz || echo -Os))$(OZ)
SMALLEST = $(OZ) -fno-expensive-optimizations -fno-thread-jumps -fno-optimize-sibling-calls \
	-fno-caller-saves -fno-move-loop-invariants
# What a build leaves out can often be seen only across files, so such a build is optimised whole.
# Merging functions would only deepen the stack, and the protector's calls are made too late for
# the optimiser to see that they are needed.
WHOLE = $(if $(VARIANT)$(NEEDS_INITRC),-flto -flto-partition=one -fno-inline-functions-called-once)
KEEP_PROTECTOR = -Wl,-u,__stack_chk_fail,-u,__stack_chk_guard
TARGET_CFLAGS = $(filter-out $(ONLY_FOR_GCC),$(WARNINGS) $(INCLUDES) $(LIBC_FLAGS) \
	$(if $(DEBUG),-O0 -g3,$(SMALLEST) $(WHOLE) -fno-asynchronous-unwind-tables) -fstack-protector $(if $(IS_STATIC),-fno-pie) \
	-ffunction-sections -fdata-sections -fno-ident) $(CPPFLAGS) $(CFLAGS)
THUMB_WRAPPERS := $(shell sed -n 's/^WRAP[A-Z_]*.\([a-z_0-9]*\).$$/-Wl,--wrap=\1/p' init/lib/sys/thumb.c)
KLIBC_LINK = -no-pie -nostdlib $(KEEP_PROTECTOR) \
	-Wl,--sort-section=alignment,--build-id=none,-z,noseparate-code,-z,norelro,-z,common-page-size=16 \
	$(if $(filter armel,$(TARGET)),$(THUMB_WRAPPERS)) $(KLIBC)/lib/crt0.o
KLIBC_LIBS = -Wl,--start-group $(KLIBC)/lib/libc.a $(if $(filter i386,$(TARGET)),,-lgcc) -Wl,--end-group
TARGET_LINK = $(TARGET_CC) $(TARGET_CFLAGS) $(if $(IS_STATIC),-static) -Wl,--gc-sections,-z,noexecstack \
	$(if $(IS_SYSTEM),,$(KLIBC_LINK)) $(if $(IS_CLANG),-Qunused-arguments) $(LDFLAGS)
TARGET_LIBS = $(if $(IS_SYSTEM),,$(KLIBC_LIBS)) $(LDLIBS)

$(INIT): $(TARGET_OBJECTS)
	@echo "  LINK  $@"
	@$(TARGET_LINK) $^ $(TARGET_LIBS) $(if $(DEBUG)$(filter no,$(STRIPPED)),,-s) -Wl,-Map=$@.map -o $@
	@$(if $(NEEDS_INITRC),echo "$@ has $$(wc -c <$@) bytes.")

# Another compiler or other flags make everything out of date.
$(OUT)/flags: ALWAYS | toolchain
	@mkdir -p $(@D)
	@echo $(call quoted,$(filter-out -Werror,$(TARGET_LINK)) $(STRIPPED)) >$@.new
	@$(replace_if_changed)

# Most functions of these files end in a call, which is smaller as a jump. The files that stand in for
# klibc's are not optimised whole, since klibc and libgcc may turn out to need them only afterwards.
JUMPERS = %/dispatch.c %/posix.c %/posix_socket.c %/posix_stat.c
NOT_WHOLE = %/thumb.c %/posix.c
$(OUT)/obj/%.o: %.c $(OUT)/flags $(OUT)/config.h
	@mkdir -p $(@D)
	@$(TARGET_CC) $(TARGET_CFLAGS) $(if $(filter $(NOT_WHOLE),$<),-fno-lto) \
		$(if $(filter $(JUMPERS),$<),-foptimize-sibling-calls) -include $(OUT)/config.h -MMD -MP -c $< -o $@

.PHONY: costs
costs: out/initrc
	@MAKE='$(MAKE)' CORE_FEATURES='$(PROFILE_core)' sh init/make/costs.sh

.PHONY: toolchain
toolchain:
ifneq ($(CHOICES),) # initrc installs and downloads nothing
	@command -v $(TARGET_CC) >/dev/null || { echo "$(TARGET_CC) is not installed" >&2; exit 1; }
	@test -e $(KLIBC)/lib/libc.a || { echo "there is no klibc for $(TARGET)" >&2; exit 1; }
else
	@command -v $(firstword $(TARGET_CC)) >/dev/null || $(if $(filter $(DEBIAN_CC),$(TARGET_CC)), \
		$(PACKAGES) $(if $(and $(IS_CROSS),$(KNOWN_ARCH)),install,name) gcc$(if $(IS_CROSS),-$(TRIPLET)), \
		{ echo "$(TARGET_CC) is not installed" >&2; exit 1; })
	@test -n "$(IS_SYSTEM)" || test -e $(KLIBC)/lib/libc.a || $(if $(filter out/klibc/%,$(KLIBC)), \
		sh init/make/fetch.sh klibc $(TARGET) out/klibc/$(TARGET), \
		{ echo "There is no klibc in $(KLIBC)." >&2; $(PACKAGES) name libklibc-dev; })
endif

# What a compiler needs of this processor's klibc, for make install: few of its thousand headers.
$(OUT)/klibc.list: $(INIT)
	@{ $(TARGET_CC) $(TARGET_CFLAGS) -fno-canonical-system-headers -M $(INIT_SOURCES) | tr ' ' '\n' | grep -o 'out/klibc/.*' | sort -u; \
		echo $(KLIBC)/lib/libc.a; echo $(KLIBC)/lib/crt0.o; } >$@

-include $(TARGET_OBJECTS:.o=.d)
