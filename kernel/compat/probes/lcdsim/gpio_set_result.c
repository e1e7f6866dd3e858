// SPDX-License-Identifier: GPL-2.0-only
/* 6.17 */

#include <linux/gpio/driver.h>

#ifdef NEW
int set(struct gpio_chip *chip, unsigned int line, int value);
#else
void set(struct gpio_chip *chip, unsigned int line, int value);
#endif

struct gpio_chip probe;
static_assert(__same_type(probe.set, &set));
