# make install | uninstall | dist | deb. init goes into a directory of retroinit's own, so that it
# can never be taken for the machine's.

INSTALLED = $(DESTDIR)$(PREFIX)
RELEASE = retroinit-$(VERSION)
DEB = out/retroinit_$(VERSION)_$(HOST_ARCH).deb
SHIPPED = Makefile README keywords.h list.h init.rc ueventd.rc init test docs .ci .clang-format \
	.clang-tidy .gitignore

# The manual pages are the docs in another form. Other inits have pages called init and initctl,
# hence the suffix.
MAN_PAGES = man1/initrc.1 man5/init.rc.5 man5/ueventd.rc.5 man8/init.8retroinit man8/initctl.8retroinit
out/man/man1/initrc.1: docs/initrc.md
out/man/man5/init.rc.5: docs/language.md docs/keywords.md
out/man/man5/ueventd.rc.5: docs/devices.md
out/man/man8/init.8retroinit: docs/init.md docs/properties.md
out/man/man8/initctl.8retroinit: docs/initctl.md

$(addprefix out/man/,$(MAN_PAGES)): init/make/man.awk
	@mkdir -p $(@D)
	@awk -v page=$(basename $(@F)) -v section=$(subst .,,$(suffix $@)) -v version=$(VERSION) \
		-f init/make/man.awk $(filter %.md,$^) >$@

.PHONY: man install uninstall dist deb
man: $(addprefix out/man/,$(MAN_PAGES))

# The processors of phones and boards. With ARCH or a profile, only that build is installed.
PHONES = $(if $(filter out,$(OUT)),$(filter-out $(HOST_ARCH),armel armhf arm64 i386))
PHONE_BUILDS = $(PHONES) $(if $(filter armel,$(PHONES)),$(ERAS:%=armel/%))
GUESTS = $(if $(PHONES),$(filter armel arm64,$(PHONES) $(HOST_ARCH)))
PHONE_SCRIPTS = init/make/fetch.sh $(addprefix init/initrc/phone/,cache.sh verity.py module guest/*.sh)
TAILORS_SOURCES = Makefile keywords.h list.h init/make/*.mk \
	$$(find $(addprefix init/,lib property boot builtins core features) -name '*.[ch]')

.PHONY: eras $(ERAS) phone-builds
eras: $(ERAS)
$(ERAS): armel out/initrc
	@$(MAKE) ARCH=armel PROFILE=$@

phone-builds: $(PHONES) $(GUESTS:%=%-guest) $(if $(filter armel,$(PHONES)),eras)
	@for arch in $(PHONES); do $(MAKE) -s ARCH=$$arch out/$$arch/klibc.list || exit 1; done

install: $(INIT) phone-builds out/initrc out/example/init.rc man
	for build in $(PHONE_BUILDS); do \
		install -D -m 755 out/$$build/init "$(INSTALLED)/lib/retroinit/$$build/init" || exit 1; done
	for arch in $(GUESTS); do \
		install -D -m 755 -t "$(INSTALLED)/lib/retroinit/$$arch" $(patsubst %,out/$$arch/%,init $(GUEST_PROGRAMS)) || exit 1; done
	install -d -m 755 "$(INSTALLED)/lib/retroinit/src"
	tar -ch --hard-dereference --mode=go-w,a+rX $(TAILORS_SOURCES) $(PHONE_SCRIPTS) $(PHONES:%=-T out/%/klibc.list) | \
		(umask 022 && tar -x --no-same-owner -C "$(INSTALLED)/lib/retroinit/src")
	install -D -m 755 out/initrc "$(INSTALLED)/bin/initrc"
	install -D -m 755 $(INIT) "$(INSTALLED)/lib/retroinit/$(INIT:out/%=%)"
	$(call lay_out_example,"$(INSTALLED)/lib/retroinit/example")
	install -D -m 644 -t "$(INSTALLED)/share/doc/retroinit" README docs/*.md docs/*.svg
	install -D -m 644 -t "$(INSTALLED)/share/doc/retroinit/solutions" docs/solutions/*
	for page in $(MAN_PAGES); do \
		install -D -m 644 out/man/$$page "$(INSTALLED)/share/man/$$page" || exit 1; done

# For the root file system of another machine. It runs nothing that was built, so it suits any
# architecture. A link called modprobe would hide the root's own, which can do more.
TOOL_ROWS := $(shell sed -n 's/^ *TOOL.\([a-z]*\), "\([a-z]*\)".*/\1:\2/p' init/features/features.h)
TARGET_TOOLS = $(filter-out modprobe,$(foreach row,$(filter $(addsuffix :%,$(COMPILED_FEATURES)),$(TOOL_ROWS)),$(lastword $(subst :, ,$(row)))))

.PHONY: install-target
install-target: $(INIT)
	@test "$$(realpath -m $(call quoted,$(DESTDIR))/)" != / || \
		{ echo "install-target needs DESTDIR=DIR: it would replace this machine's own /sbin/init" >&2; exit 1; }
	install -d "$(DESTDIR)/sbin"
	rm -f "$(DESTDIR)/sbin/init"
	install -m 755 $(INIT) "$(DESTDIR)/sbin/init"
	for tool in $(TARGET_TOOLS); do ln -sfn init "$(DESTDIR)/sbin/$$tool" || exit 1; done

uninstall:
	rm -rf "$(INSTALLED)/lib/retroinit" "$(INSTALLED)/share/doc/retroinit"
	rm -f "$(INSTALLED)/bin/initrc" $(foreach page,$(MAN_PAGES),"$(INSTALLED)/share/man/$(page)")

dist:
	@mkdir -p out
	@echo "  TAR   out/$(RELEASE).tar.gz"
	@tar --sort=name --owner=0 --group=0 --numeric-owner --mode=go-w,a+rX \
		--transform='s|^|$(RELEASE)/|S' -czf out/$(RELEASE).tar.gz $(SHIPPED)

deb: out/init phone-builds out/initrc out/example/init.rc man
	@rm -rf out/deb
	@$(MAKE) -s install DESTDIR=out/deb PREFIX=/usr
	@gzip -9 --no-name out/deb/usr/share/man/*/*
	@install -d -m 755 out/deb out/deb/DEBIAN
	@sed "s/@VERSION@/$(VERSION)/; s/@ARCH@/$(HOST_ARCH)/; s/@SIZE@/$$(du -sk out/deb/usr | cut -f 1)/; \
		s/@LIBC@/$$(getconf GNU_LIBC_VERSION | cut -d ' ' -f 2)/" init/make/control >out/deb/DEBIAN/control
	@dpkg-deb --root-owner-group --build out/deb $(DEB)
