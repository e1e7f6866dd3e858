# SPDX-License-Identifier: GPL-2.0-only
#
# Kconfig does not run out of tree. This sets the symbols of our Kconfig files to all that the
# kernel can have. A symbol that is n on make's command line is left out.

drivers := ST7066U DRM_ST7565 DRM_KS0108
buses := ST7066U_GPIO ST7066U_I2C DRM_ST7565_SPI DRM_ST7565_PARALLEL DRM_ST7565_I2C

# Each symbol's needs: options of the kernel, and symbols that come before it.
needs-ST7066U := GPIOLIB
needs-DRM_ST7565 := GPIOLIB DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER
needs-DRM_KS0108 := $(needs-DRM_ST7565)
needs-ST7066U_GPIO := ST7066U
needs-ST7066U_I2C := ST7066U I2C
needs-DRM_ST7565_SPI := DRM_ST7565 SPI_MASTER
needs-DRM_ST7565_PARALLEL := DRM_ST7565
needs-DRM_ST7565_I2C := DRM_ST7565 I2C

enabled = $(filter y m,$(CONFIG_$(1)))
lacking = $(strip $(foreach need,$(needs-$(1)),$(if $(call enabled,$(need)),,CONFIG_$(need))))
given = $(filter command,$(origin CONFIG_$(1)))

# $(call choose,SYMBOL,VALUE)
define choose
ifeq ($(call given,$(1)),)
export CONFIG_$(1) := $(if $(call lacking,$(1)),,$(2))
else ifneq ($(filter-out n $(2),$(CONFIG_$(1))),)
$$(error CONFIG_$(1) must be $(2) or n out of tree, not "$(CONFIG_$(1))")
else ifneq ($(and $(call enabled,$(1)),$(call lacking,$(1))),)
$$(error CONFIG_$(1) needs $(call lacking,$(1)))
endif
endef

# `make clean` does not read the kernel's configuration.
ifdef CONFIG_MODULES
ifdef CONFIG_MONOLCD
$(error Linux $(KERNELRELEASE) has monolcd in its own tree. Update it there, with `make kernel-patch`)
endif

$(foreach symbol,$(drivers),$(eval $(call choose,$(symbol),m)))
$(foreach symbol,$(buses),$(eval $(call choose,$(symbol),y)))

export CONFIG_DRM_MONOLCD := $(or $(call enabled,DRM_ST7565),$(call enabled,DRM_KS0108))
export CONFIG_MONOLCD := $(or $(call enabled,ST7066U),$(CONFIG_DRM_MONOLCD))
ifeq ($(CONFIG_MONOLCD),)
$(error No driver is left to build$(if $(CONFIG_GPIOLIB),,: all need CONFIG_GPIOLIB))
endif
endif

subdir-ccflags-y += $(foreach bus,$(buses),$(if $(call enabled,$(bus)),-DCONFIG_$(bus)=1))

# Expanded late, since `make install` sets CHARLCD on the last line of Kbuild.
export CONFIG_ST7066U_CHARLCD = $(if $(CHARLCD),y)
ifneq ($(filter-out kernel,$(CHARLCD)),)
$(error CHARLCD must be "kernel" or unset, not "$(CHARLCD)")
else ifneq ($(and $(CHARLCD),$(CONFIG_MODULES)),)
$(if $(CONFIG_CHARLCD),,$(warning CHARLCD=kernel links only with a kernel that has CONFIG_CHARLCD))
endif
