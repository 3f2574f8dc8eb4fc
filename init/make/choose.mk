# What goes into init. The choices end in $(OUT)/config.h, which every file is compiled with.
# docs/building.md describes them.

# A profile is a set of features.
PROFILE_full = $(FEATURES)
PROFILE_small = tools names android mount fstab ueventd entropy keychords vendor hints board saver
PROFILE_core =
ifeq ($(filter $(PROFILE),full small core),)
$(error PROFILE must be full, small or core)
endif
ifneq ($(and $(TAILOR),$(filter-out full,$(PROFILE))),)
$(error TAILOR chooses the features itself: use WITH and WITHOUT instead of PROFILE)
endif

VARIANT = $(if $(TAILOR),tailored,$(filter-out full,$(PROFILE)))
LIBC = klibc
ifeq ($(filter $(LIBC),klibc system),)
$(error LIBC must be klibc or system)
endif
IS_SYSTEM = $(filter system,$(LIBC))

# Buildroot and Yocto set ARCH to the kernel's name for it, which says nothing that their compiler does not.
ARCHES = amd64 i386 armel armhf arm64 mipsel
HAS_OWN_CC = $(CROSS_COMPILE)$(filter-out default,$(origin CC))
KNOWN_ARCH = $(if $(IS_SYSTEM)$(HAS_OWN_CC),$(filter $(ARCH),$(ARCHES)),$(ARCH))
OUT = out$(KNOWN_ARCH:%=/%)$(IS_SYSTEM:%=/%)$(VARIANT:%=/%)
NEEDS_INITRC = $(TAILOR)$(WITH)$(WITHOUT)
COMPILED_FEATURES = $(if $(NEEDS_INITRC),$(FEATURES),$(PROFILE_$(PROFILE)))

quoted = '$(subst ','\'',$(1))'
option = $(if $(2),$(1) $(call quoted,$(2)))

# A file that says the same as before keeps its date, so nothing is rebuilt for it.
replace_if_changed = if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(OUT)/config.h: ALWAYS $(if $(NEEDS_INITRC),out/initrc)
	@mkdir -p $(@D)
ifneq ($(NEEDS_INITRC),)
	@out/initrc tailor -o $@.new $(call option,--with,$(WITH)) $(call option,--without,$(WITHOUT)) \
		$(if $(TAILOR),$(call option,--android,$(ANDROID)) $(call option,--cmdline,$(CMDLINE))) \
		$(if $(TAILOR),--root $(call quoted,$(TAILOR:~/%=$(HOME)/%)),--from '$(PROFILE_$(PROFILE))')
else
	@echo '#define IS_CHOSEN(feature) (0$(PROFILE_$(PROFILE):%= || (feature) == FEATURE_%))' >$@.new
endif
	@$(if $(VARIANT),echo '#define BUILD_NAME " ($(VARIANT))"' >>$@.new)
	@$(replace_if_changed)
