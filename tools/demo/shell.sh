#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What `make shell` does in the guest: shell.sh ROWS COLUMNS HOST-DIRECTORY

# A serial line does not carry the terminal's size.
stty rows "$1" cols "$2"
/demo/plug.sh
cd /mnt || exit

cat <<END

This guest has four simulated panels: blue, green, text and white. /mnt is $3.

  lcdctl -p blue text Hello     draws; see lcdctl --help
  echo Hello >/dev/lcd          so does this
  lcdview                       shows the panels; -o FILE.png saves them
  exit                          leaves, as does Ctrl-A X

On the host, tools/demo/cc -o PROGRAM PROGRAM.c -ldrm builds for this guest.

END
PS1='guest:\w# ' exec sh -i
