# What goes into init. The choices end in $(OUT)/config.h, which every file is compiled with.
# docs/building.md describes them.

# A profile is a set of features.
PROFILE_full = $(FEATURES)
PROFILE_small = $(PROFILE_core) tools names android mount fstab ueventd entropy keychords vendor guesses mediatek hints board keepdev saver
PROFILE_board = $(PROFILE_core) tools conditions initctl watchdogd android mount fstab habits inittab killmode isolation ueventd \
	entropy lifecycle extras resources wipe hints board keepdev modules hotplug switchroot rescue enclosure daemons output logfile saver reload
PROFILE_core = server directories tables

# These have all that a ramdisk can use, up to that release. initrc port takes one if it cannot compile.
ERAS = android-4.0 android-4.3 android-7.1
PROFILE_android-4.0 = $(PROFILE_core) tools initctl names android mount ueventd entropy keychords logo hints saver vendor guesses mediatek propfiles
PROFILE_android-4.3 = $(PROFILE_android-4.0) fstab selinux watchdogd
PROFILE_android-7.1 = $(PROFILE_android-4.3) areas lifecycle extras resources verity wipe crypto bootchart output
ERA_WORDS = $(if $(filter $(ERAS),$(PROFILE)),service_redefine export_rc mknod)
ERA_LACKS = $(if $(filter android-4.%,$(PROFILE)),trie,$(if $(ERA_WORDS),flat))

ifeq ($(filter $(PROFILE),full small board core $(ERAS)),)
$(error PROFILE must be one of: full small board core $(ERAS))
endif
ifneq ($(and $(TAILOR),$(filter-out full,$(PROFILE))),)
$(error TAILOR chooses the features itself: use WITH and WITHOUT instead of PROFILE)
endif

# CHOICES names a header that initrc has written already, when it is initrc that runs make.
VARIANT = $(if $(TAILOR)$(CHOICES),tailored,$(filter-out full,$(PROFILE)))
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
NEEDS_INITRC = $(TAILOR)$(WITH)$(WITHOUT)$(ERA_WORDS)
COMPILED_FEATURES = $(if $(NEEDS_INITRC),$(FEATURES),$(PROFILE_$(PROFILE)))

quoted = '$(subst ','\'',$(1))'
option = $(if $(2),$(1) $(call quoted,$(2)))

# A file that says the same as before keeps its date, so nothing is rebuilt for it.
replace_if_changed = if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(OUT)/config.h: ALWAYS $(if $(NEEDS_INITRC),out/initrc)
	@mkdir -p $(@D)
ifneq ($(CHOICES),)
	@cp $(CHOICES) $@.new
else ifneq ($(NEEDS_INITRC),)
	@out/initrc tailor -o $@.new $(call option,--with,$(strip $(WITH) $(ERA_WORDS))) $(call option,--without,$(strip $(WITHOUT) $(ERA_LACKS))) \
		$(if $(TAILOR),$(call option,--android,$(ANDROID)) $(call option,--cmdline,$(CMDLINE))) \
		$(if $(TAILOR),--root $(call quoted,$(TAILOR:~/%=$(HOME)/%)),--from '$(PROFILE_$(PROFILE))')
else
	@echo '#define IS_CHOSEN(feature) (0$(PROFILE_$(PROFILE):%= || (feature) == FEATURE_%))' >$@.new
	@$(if $(VARIANT),echo '#define BUILD_PARTS "$(strip flat trie core $(PROFILE_$(PROFILE)))"' >>$@.new)
endif
	@$(if $(VARIANT),echo '#define BUILD_NAME " ($(VARIANT))"' >>$@.new)
	@$(replace_if_changed)
