# init itself: static, against klibc. To use your own tools:
#     make ARCH=armel TARGET_CC=arm-linux-gcc KLIBC=/opt/klibc

BUILD_PACKAGES = gcc libc6-dev libklibc-dev $(HOST_PACKAGES)
HOST_ARCH := $(shell uname -m | sed 's/x86_64/amd64/; s/i.86/i386/; s/aarch64/arm64/; s/armv.*/armhf/')
TARGET = $(or $(ARCH),$(HOST_ARCH))

# For each: klibc's name for it, its bits, Debian's prefix for its compiler, and its flags.
X86 = -mstack-protector-guard=global -fcf-protection=none -mgeneral-regs-only -malign-data=abi
amd64 = x86_64 64 x86_64-linux-gnu $(X86) -mpreferred-stack-boundary=3
i386 = i386 32 x86_64-linux-gnu $(X86) -m32 -march=i486 -mregparm=3 -D_REGPARM=3 -mpreferred-stack-boundary=2
armel = arm 32 arm-linux-gnueabi -mthumb -mabi=aapcs-linux
armhf = arm 32 arm-linux-gnueabihf -mthumb -mabi=aapcs-linux
arm64 = arm64 64 aarch64-linux-gnu -mgeneral-regs-only -fno-unwind-tables
mipsel = mips 32 mipsel-linux-gnu -fno-pic -mno-abicalls -G 0
ifeq ($(filter $(TARGET),amd64 i386 armel armhf arm64 mipsel),)
$(error ARCH must be amd64, i386, armel, armhf, arm64 or mipsel)
endif

BITS = $(word 2,$($(TARGET)))
TRIPLET = $(word 3,$($(TARGET)))
IS_CROSS = $(filter-out $(word 3,$($(HOST_ARCH))),$(TRIPLET))
DEBIAN_CC = $(if $(IS_CROSS),$(TRIPLET)-gcc,gcc)
TARGET_CC = $(if $(filter default,$(origin CC)),$(DEBIAN_CC),$(CC))
KLIBC = $(if $(filter $(HOST_ARCH),$(TARGET)),/usr/lib/klibc,out/klibc/$(TARGET)/usr/lib/klibc)

INIT = $(OUT)/init
TARGET_SOURCES = $(wildcard init/*.c) $(call sources_of,$(CHOSEN_FOLDERS))
TARGET_OBJECTS = $(TARGET_SOURCES:%.c=$(OUT)/obj/%.o)

# Debian's klcc refuses -isystem, without which klibc's headers are not strict C89.
KLIBC_FLAGS = -nostdinc -iwithprefix include -isystem $(KLIBC)/include/arch/$(word 1,$($(TARGET))) \
	-isystem $(KLIBC)/include/bits$(BITS) -isystem $(KLIBC)/include \
	-D__KLIBC__=2 -D__KLIBC_MINOR__=0 -D_BITSIZE=$(BITS) -Dinline=__inline__
# The compiler is asked once, at the first use: by then it has been installed.
OZ = $(eval OZ := $(shell $(TARGET_CC) -Oz -E -xc /dev/null >/dev/null 2>&1 && echo -Oz || echo -Os))$(OZ)
SMALLEST = $(OZ) -fno-expensive-optimizations -fno-thread-jumps -fno-optimize-sibling-calls
# What a build leaves out can often be seen only across files, so such a build is optimised whole.
# Merging functions would only deepen the stack, and the protector's calls are made too late for
# the optimiser to see that they are needed.
WHOLE = $(if $(VARIANT)$(NEEDS_INITRC),-flto -flto-partition=one -fno-inline-functions-called-once)
KEEP_PROTECTOR = -Wl,-u,__stack_chk_fail,-u,__stack_chk_guard
TARGET_CFLAGS = $(WARNINGS) $(INCLUDES) $(KLIBC_FLAGS) $(wordlist 4,99,$($(TARGET))) \
	$(SMALLEST) $(WHOLE) -fstack-protector -fno-pie \
	-ffunction-sections -fdata-sections -fno-asynchronous-unwind-tables -fno-ident
THUMB_WRAPPERS := $(shell sed -n 's/^WRAP[A-Z_]*.\([a-z_0-9]*\).$$/-Wl,--wrap=\1/p' init/sys/thumb.c)
TARGET_LINK = $(TARGET_CC) $(TARGET_CFLAGS) -static -no-pie -nostdlib $(KEEP_PROTECTOR) \
	-Wl,--gc-sections,--sort-section=alignment,--build-id=none,-z,noexecstack,-z,noseparate-code,-z,norelro \
	-Wl,-z,common-page-size=16 $(if $(filter armel,$(TARGET)),$(THUMB_WRAPPERS)) $(KLIBC)/lib/crt0.o
TARGET_LIBS = -Wl,--start-group $(KLIBC)/lib/libc.a $(if $(filter i386,$(TARGET)),,-lgcc) -Wl,--end-group

$(INIT): $(TARGET_OBJECTS)
	@echo "  LINK  $@"
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -s -Wl,-Map=$@.map -o $@
	@$(if $(NEEDS_INITRC),echo "$@ has $$(wc -c <$@) bytes.")

# Another compiler or other flags make everything out of date.
$(OUT)/flags: ALWAYS | toolchain
	@mkdir -p $(@D)
	@echo $(call quoted,$(filter-out -Werror,$(TARGET_LINK))) >$@.new
	@$(replace_if_changed)

$(OUT)/obj/%.o: %.c $(OUT)/flags $(OUT)/config.h
	@mkdir -p $(@D)
	@$(TARGET_CC) $(TARGET_CFLAGS) $(if $(filter %/thumb.c,$<),-fno-lto) -include $(OUT)/config.h -MMD -MP -c $< -o $@

.PHONY: costs
costs: out/initrc
	@MAKE='$(MAKE)' sh init/make/costs.sh

.PHONY: toolchain
toolchain:
	@command -v $(firstword $(TARGET_CC)) >/dev/null || \
		$(PACKAGES) $(if $(IS_CROSS),install gcc-$(TRIPLET),name gcc)
	@test -e $(KLIBC)/lib/libc.a || $(if $(filter out/klibc/%,$(KLIBC)), \
		sh init/make/fetch.sh klibc $(TARGET) out/klibc/$(TARGET), \
		{ echo "There is no klibc in $(KLIBC)." >&2; $(PACKAGES) name libklibc-dev; })

-include $(TARGET_OBJECTS:.o=.d)
