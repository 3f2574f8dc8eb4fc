# make phone RAMDISK=IMG [SYSTEM=DIR [VENDOR=DIR]]: boots a phone's files under QEMU. docs/real-systems.md describes it.

PHONE_PACKAGES = $(BUILD_PACKAGES) qemu-system-arm python3 cpio e2fsprogs dosfstools f2fs-tools fdisk \
	device-tree-compiler cryptsetup-bin openssl gcc-arm-linux-gnueabi
parts_for = out/kernel/$(1)/vmlinuz out/busybox/$(1)/bin/busybox $(2)-guest
PHONE_PARTS = out/initrc $(call parts_for,armhf,armel)
PHONE_PARTS_64 = $(call parts_for,arm64,arm64)
IS_64_BITS = $(shell test -d $(call quoted,$(SYSTEM:~/%=$(HOME)/%)/lib64) && echo yes)

.PHONY: phone armel-guest arm64-guest
phone:
	@$(PACKAGES) install $(PHONE_PACKAGES)
	@$(MAKE) -s $(PHONE_PARTS) $(if $(and $(SYSTEM),$(IS_64_BITS)),$(PHONE_PARTS_64))
	@python3 init/make/phone/phone.py $(call quoted,$(RAMDISK)) --cmdline=$(call quoted,$(CMDLINE)) \
		$(call option,--system,$(SYSTEM)) $(call option,--vendor,$(VENDOR)) $(call option,--keep,$(KEEP)) \
		$(call option,--encryption,$(ENCRYPTION)) $(call option,--blank,$(BLANK)) \
		$(call option,--stand-in,$(STAND_IN)) $(call option,--again,$(AGAIN))

armel-guest arm64-guest: %-guest: %
	@$(MAKE) ARCH=$< out/$</guest out/$</done

$(OUT)/guest: $(filter-out %/main.o,$(TARGET_OBJECTS)) $(OUT)/obj/init/make/phone/guest.o
	@$(TARGET_LINK) $^ $(TARGET_LIBS) -s -o $@

$(OUT)/done: $(OUT)/obj/init/make/phone/done.o $(OUT)/guest
	@$(TARGET_LINK) $< $(filter-out %/main.o,$(TARGET_OBJECTS)) $(TARGET_LIBS) -s -o $@

out/busybox/%/bin/busybox:
	@sh init/make/fetch.sh busybox $* out/busybox/$*

-include $(OUT)/obj/init/make/phone/guest.d
