/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7066U_CHANGE_H
#define ST7066U_CHANGE_H

#include "st7066u.h"

int st7066u_show_change(struct st7066u *lcd, const struct text_screen *screen);

#endif
