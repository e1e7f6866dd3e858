# SPDX-License-Identifier: GPL-2.0-only
#
# Makes probed.h, which defines MONOLCD_HAVE_NAME if probes/name.c compiles with -DNEW.
# Vendors backport, so a version number does not tell which interfaces a kernel has.
#
#   compat-src     this directory
#   compat-obj     where probed.h goes, from $(obj)
#   compat-probes  the names to probe
#   compat-users   the objects or directories that wait for it, from $(obj)

answers := $(compat-probes:%=$(compat-obj)/probes/%.answer)
targets += $(compat-obj)/probed.h $(answers)

# kbuild repeats a command whose text has changed, hence the release in it.
quiet_cmd_probe = PROBE   $*
      cmd_probe = mkdir -p $(@D); $(CONFIG_SHELL) $(compat-src)/probe $< $(KERNELRELEASE) \
		  $(CC) $(filter-out -Wp$(comma)-MMD%,$(c_flags)) -DMODULE >$@

$(obj)/$(compat-obj)/probes/%.answer: $(compat-src)/probes/%.c $(compat-src)/probe \
		$(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,probe)

quiet_cmd_probed = GEN     $@
      cmd_probed = mkdir -p $(@D); cat /dev/null $(real-prereqs) >$@

$(obj)/$(compat-obj)/probed.h: $(addprefix $(obj)/,$(answers)) FORCE
	$(call if_changed,probed)

$(addprefix $(obj)/,$(compat-users)): $(obj)/$(compat-obj)/probed.h
