# SPDX-License-Identifier: GPL-2.0-only

PREFIX ?= /usr/local
VERSION := $(shell packaging/version)
installer = DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' KVER='$(KVER)' VERSION=$(VERSION) \
	packaging/installer

.PHONY: install uninstall deb copy-sources stage-drivers test-packages
install uninstall:
	@$(installer) $@

# DEBFLAGS=-aarm64 cross-builds.
deb:
	@packaging/check-packages deb
	rm -rf build/deb
	$(MAKE) copy-sources TO=build/deb/monolcd-$(VERSION)
	cd build/deb/monolcd-$(VERSION) && MAKEFLAGS= dpkg-buildpackage -b -us -uc $(DEBFLAGS)
	@echo "Install them with: sudo apt install" ./build/deb/monolcd-dkms_*.deb \
		./build/deb/monolcd-tools_*.deb

# A clean copy of the product's sources, so that root and dpkg write nothing into the checkout.
copy-sources:
	mkdir -p '$(TO)'
	cp -R Documentation Kbuild LICENSES Makefile debian dkms.conf dt-overlays kernel \
		packaging userspace '$(TO)'
	$(MAKE) -C '$(TO)' clean

# DKMS looks in /usr/src, and kernel packages in /etc/kernel, whatever the PREFIX.
stage-drivers: sources = $(DESTDIR)/usr/src/monolcd-$(VERSION)
stage-drivers: share = $(DESTDIR)$(PREFIX)/share/monolcd
stage-drivers: overlays
	mkdir -p '$(sources)' '$(share)'
	sed 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="$(VERSION)"/' dkms.conf >build/dkms.conf
	cp -R Kbuild build/dkms.conf kernel '$(sources)'
	$(if $(CHARLCD),echo 'export CHARLCD := $(CHARLCD)' >>'$(sources)/Kbuild')
	cp -R build/overlays '$(share)'
	install packaging/check-headers packaging/other-kernels packaging/refresh-initramfs \
		'$(share)'
	install packaging/place-overlays '$(share)/overlays/place'
	sed 's|@PREFIX@|$(PREFIX)|' packaging/kernel-hook >build/kernel-hook
	install -D build/kernel-hook '$(DESTDIR)/etc/kernel/postinst.d/zz-monolcd'
	install -D build/kernel-hook '$(DESTDIR)/etc/kernel/postrm.d/zz-monolcd'

test-packages: setup
	@$(run-suites) --group packages $(SUITE)
