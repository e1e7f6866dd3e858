/* SPDX-License-Identifier: GPL-2.0-only */
/* Right-to-left text, by FriBidi. */
#ifndef LCDCTL_BIDI_H
#define LCDCTL_BIDI_H

#include <stdbool.h>

#include "text/codes.h"

/* Joins a paragraph's Arabic letters. Returns whether it runs from right to left. */
bool bidi_prepare(struct codes *paragraph);
/* Puts one row of such a paragraph in the order that it has from the left. */
void bidi_reorder(struct codes *row, bool right_to_left);

#endif
