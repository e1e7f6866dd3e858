// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <unictype.h>
#include <uninorm.h>

#include "text/spelling.h"

/* Fonts and ROMs have accented letters, but no accents to add. Leaves the paragraph empty. */
static struct codes take_composed(struct codes *paragraph)
{
	struct codes composed = {};

	if (paragraph->length)
		composed.at = u32_normalize(UNINORM_NFC, paragraph->at, paragraph->length, NULL,
					    &composed.length);
	codes_free(paragraph);
	return composed;
}

void spell_in_cells(struct codes *paragraph, const struct cells_rom *rom)
{
	struct codes composed = take_composed(paragraph);
	uint32_t cells[CELLS_MAX_SPELLING];

	for (size_t i = 0; i < composed.length; i++)
		codes_append(paragraph, cells, cells_spell(rom, composed.at[i], cells));
	codes_free(&composed);
}

/* Placing a mark on its letter would take a shaping engine. */
static bool is_mark(uint32_t code)
{
	return uc_is_general_category_withtable(code, UC_CATEGORY_MASK_Mn | UC_CATEGORY_MASK_Me) &&
	       !uc_is_property_default_ignorable_code_point(code);
}

void spell_in_font(struct codes *paragraph, const struct font *font, struct missing *missing)
{
	static const struct cells_rom no_rom;
	struct codes composed = take_composed(paragraph);
	uint32_t cells[CELLS_MAX_SPELLING];

	for (size_t i = 0; i < composed.length; i++) {
		uint32_t code = composed.at[i];

		if (is_mark(code)) {
			missing_add(missing, code);
		} else if (font_has(font, code)) {
			codes_add(paragraph, code);
		} else {
			missing_add(missing, code);
			codes_append(paragraph, cells, cells_spell(&no_rom, code, cells));
		}
	}
	codes_free(&composed);
}
