# make phone RAMDISK=IMG [SYSTEM=DIR [VENDOR=DIR]]: builds and runs `initrc phone`, which
# docs/phone.md describes. The programs for its virtual machine are built here too.

PHONE_PACKAGES = $(BUILD_PACKAGES) qemu-system-arm python3 e2fsprogs dosfstools f2fs-tools fdisk xz-utils \
	device-tree-compiler cryptsetup-bin openssl qemu-user-static gcc-arm-linux-gnueabi gcc-arm-linux-gnueabihf
at_home = $(1:~/%=$(HOME)/%)
phone_path = $(call option,$(1),$(call at_home,$(2)))

.PHONY: phone armel-guest arm64-guest
phone:
	@$(PACKAGES) install $(PHONE_PACKAGES) $(if $(WINDOW),qemu-system-gui)
	@test -n $(call quoted,$(RAMDISK)) || { echo "Name a ROM, an image or a ramdisk with RAMDISK=FILE or RAMDISK=DIR" >&2; exit 2; }
	@$(MAKE) -s all armel-guest arm64-guest
	@out/initrc phone $(call quoted,$(call at_home,$(RAMDISK))) $(call option,--cmdline,$(CMDLINE)) \
		$(call phone_path,--system,$(SYSTEM)) $(call phone_path,--vendor,$(VENDOR)) \
		$(call phone_path,--keep,$(KEEP)) $(call phone_path,--screenshot,$(SCREENSHOT)) \
		$(call option,--encryption,$(ENCRYPTION)) $(call option,--blank,$(BLANK)) $(call option,--stand-in,$(STAND_IN)) \
		$(if $(AGAIN),--again) $(if $(WINDOW),--window) $(if $(ALL),--all)

GUEST = init/initrc/phone/guest
GUEST_PROGRAMS = helper done
GUEST_OBJECTS = $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard $(GUEST)/*.c))

armel-guest arm64-guest: %-guest: %
	@$(MAKE) -s ARCH=$< $(GUEST_PROGRAMS:%=out/$</%)

$(OUT)/helper: $(OUT)/obj/$(GUEST)/touch.o
$(GUEST_PROGRAMS:%=$(OUT)/%): $(OUT)/%: $(OUT)/obj/$(GUEST)/%.o $(filter-out %/main.o,$(TARGET_OBJECTS))
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -s -o $@

-include $(GUEST_OBJECTS:.o=.d)
