/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_COMPAT_I2C_H
#define MONOLCD_COMPAT_I2C_H

#include <linux/i2c.h>

#include "compat/probed.h"

/* The member of struct i2c_driver for a probe that takes the client alone. */
#ifdef MONOLCD_HAVE_I2C_PROBE_ONE_ARGUMENT
#define MONOLCD_I2C_PROBE probe
#else
#define MONOLCD_I2C_PROBE probe_new
#endif

/* A kernel without I2C does not even declare these, for calls that IS_ENABLED() removes. */
#if !IS_ENABLED(CONFIG_I2C)
int i2c_add_driver(struct i2c_driver *driver);
void i2c_del_driver(struct i2c_driver *driver);
#endif

#endif
