# make install, make uninstall    honour PREFIX, DESTDIR and the folders below
# make deb                        builds a Debian package in $(BUILD)

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

SHARED_FILES := $(wildcard schema/*.json) $(shell find examples -type f)

# $(call each_file,ACTION) runs ACTION on a mode, a source and a destination for every file.
define each_file
$(call $1,755,$(BUILD)/lacuna,$(BINDIR)/lacuna)
$(call $1,644,$(BUILD)/liblacuna.a,$(LIBDIR)/liblacuna.a)
$(call $1,644,$(BUILD)/liblacuna.so.$(VERSION),$(LIBDIR)/liblacuna.so.$(VERSION))
$(call $1,644,$(BUILD)/lacuna.pc,$(LIBDIR)/pkgconfig/lacuna.pc)
$(call $1,644,include/lacuna.h,$(INCLUDEDIR)/lacuna.h)
$(call $1,644,$(BUILD)/lacuna.1,$(DATADIR)/man/man1/lacuna.1)
$(call $1,644,packaging/lacuna.bash,$(DATADIR)/bash-completion/completions/lacuna)
$(foreach file,$(SHARED_FILES),$(call $1,644,$(file),$(DATADIR)/lacuna/$(file)) &&) true
endef
install_file = install -D -m $1 '$2' '$(DESTDIR)$3'
remove_file = rm -f '$(DESTDIR)$3'

# Only root, installing into the running system, refreshes the dynamic linker's cache.
LDCONFIG ?= $(if $(DESTDIR)$(filter-out 0,$(shell id -u)),true,ldconfig)

.PHONY: install uninstall deb $(BUILD)/lacuna.pc

install: all $(BUILD)/lacuna.1 $(BUILD)/lacuna.pc
	$(call each_file,install_file)
	ln -sf liblacuna.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/liblacuna.so'
	-$(LDCONFIG)

uninstall:
	$(call each_file,remove_file)
	rm -f '$(DESTDIR)$(LIBDIR)/$(SONAME)' '$(DESTDIR)$(LIBDIR)/liblacuna.so'
	test ! -d '$(DESTDIR)$(DATADIR)/lacuna' || \
		find '$(DESTDIR)$(DATADIR)/lacuna' -type d -empty -delete
	-$(LDCONFIG)

$(BUILD)/lacuna.1: packaging/manual-page packaging/lacuna.1.in $(BUILD)/lacuna
	$^ >$@

# Made afresh each time, since PREFIX may have changed, and removed first, since root may own it.
$(BUILD)/lacuna.pc:
	@mkdir -p $(@D)
	rm -f $@
	printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: lacuna' \
		'Description: Completes finite-state distributed protocols' 'Version: $(VERSION)' \
		'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -llacuna' \
		'Libs.private: $(DEPENDENCIES) -pthread' >$@

DEB_ROOT = $(abspath $(BUILD))/deb/debian/lacuna

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR='$(DEB_ROOT)' PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	packaging/build-deb $(BUILD) $(VERSION)
