################################################################################
#
# retroinit
#
################################################################################

# The sources are those that this external tree is a part of.
RETROINIT_SITE = $(abspath $(BR2_EXTERNAL_RETROINIT_PATH)/../../..)
RETROINIT_SITE_METHOD = local
RETROINIT_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /out

# Buildroot strips the whole root file system itself.
RETROINIT_MAKE_OPTS = \
	$(TARGET_CONFIGURE_OPTS) \
	PROFILE=board \
	LIBC=system \
	STATIC=$(if $(BR2_STATIC_LIBS),yes,no) \
	STRIPPED=no

define RETROINIT_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(RETROINIT_MAKE_OPTS)
endef

define RETROINIT_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(RETROINIT_MAKE_OPTS) \
		DESTDIR=$(TARGET_DIR) install-target
endef

$(eval $(generic-package))
