// SPDX-License-Identifier: GPL-2.0-only
/* 6.3 */

#include <linux/i2c.h>

int probe(struct i2c_client *client);

#ifdef NEW
struct i2c_driver driver = { .probe = probe };
#else
struct i2c_driver driver = { .probe_new = probe };
#endif
