// SPDX-License-Identifier: GPL-2.0-only
/* Text as people and their programs write it, through /dev/lcd and through `lcdctl text`. */
#include <wchar.h>

#include "harness.h"
#include "lib/text.h"

#define CAT	"cat /tmp/input >/dev/lcd"
#define LCDCTL	"lcdctl text </tmp/input 2>/tmp/notes"

static const char board[] = "wide";

/* Returns the code of ROM 0A for a character, or -1. */
static int rom_code(wchar_t character)
{
	static const wchar_t from_e0[] = L"αäβεμσρ";
	static const wchar_t others[] = L"Κ\x4bο\x6f°\xdfü\xf5";
	const wchar_t *found = wcschr(from_e0, character);

	if (character < 0x80)
		return character;
	if (character >= 0xff61 && character <= 0xff9f)
		return character - 0xff61 + 0xa1;
	if (found)
		return 0xe0 + (int)(found - from_e0);
	found = wcschr(others, character);
	return found ? found[1] : -1;
}

/* What the ROM lacks must be a glyph with dots in it, the same one just for the same letter. */
static bool is_own_glyph(const struct lcdsim_cell *cell, wchar_t character, wchar_t slots[8])
{
	static const unsigned char blank[sizeof(cell->glyph)];

	if (cell->code >= 8 || !memcmp(cell->glyph, blank, sizeof(blank)))
		return false;
	if (!slots[cell->code] && !wmemchr(slots, character, 8))
		slots[cell->code] = character;
	return slots[cell->code] == character;
}

static bool reads_as(const wchar_t *wanted)
{
	struct lcdsim_view view;
	wchar_t slots[8] = { 0 };

	glass_view(board, &view);
	for (int i = 0; i < view.width * view.height; i++) {
		const struct lcdsim_cell *cell = &view.cells[i / view.width][i % view.width];
		wchar_t character = *wanted && *wanted != '\n' ? *wanted++ : ' ';
		int code = rom_code(character);

		if (code < 0 ? !is_own_glyph(cell, character, slots) : cell->code != code) {
			printf("# cell %d has code %02x, for U+%04X\n", i, cell->code, character);
			return false;
		}
		wanted += *wanted == '\n' && i % view.width == view.width - 1;
	}
	return !*wanted;
}

static bool gives(const char *command, const char *input, const wchar_t *wanted)
{
	text_print(board, "\f");
	if (file_create("/tmp/input", input, strlen(input)) < 0)
		die("cannot write the input");
	return !shell("%s", command) && reads_as(wanted);
}

TEST(letters_and_signs)
{
	static const struct { const char *input; const wchar_t *wanted; } texts[] = {
		{ "リョウノスケ\nラズベリーパイ\nありがとう。\n",
		  L"ﾘｮｳﾉｽｹ\nﾗｽﾞﾍﾞﾘｰﾊﾟｲ\nｱﾘｶﾞﾄｳ｡" },
		{ "Xin chào Việt Nam\nSơn Tùng - Lạc Trôi\n",
		  L"Xin chào Viêt Nam\nSon Tùng - Lac Trôi" },
		{ "Vie\u0323\u0302t So\u031bn Tu\u0300ng ハ\u309a\n", L"Viêt Son Tùng ﾊﾟ" },
		{ "Καλημέρα κόσμε\nΘεοδωράκης\n",
		  L"Καλημερα κοσμε\nΘεοδωρακης" },
		{ "23℃ 23˚C CO₂ ™ ©\n▶ ♪ ＡＢＣ ２３\n",
		  L"23°C 23°C CO2 TM (C)\n▶ ♪ ABC 23" },
	};

	sim_plug(board);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		EXPECT_TRUE(gives(CAT, texts[i].input, texts[i].wanted)) TH_LOG("text %zu", i);
		EXPECT_TRUE(gives(LCDCTL, texts[i].input, texts[i].wanted)) TH_LOG("text %zu", i);
		EXPECT_STREQ("", file_read("/tmp/notes"));
	}
}

TEST(escapes)
{
	sim_plug(board);
	EXPECT_TRUE(gives(CAT, "old old old\nold old\033[H\033[Jnew", L"new"));
	EXPECT_TRUE(gives(CAT, "Copying 100%\r\033[Kdone", L"done"));
	EXPECT_TRUE(gives(CAT, "\033]0;my title\aafter OSC\n", L"after OSC"));
	EXPECT_TRUE(gives(LCDCTL, "\033[0;32mactive\033[0m (running)\n", L"active (running)"));
}

TEST(a_note_however_it_was_saved)
{
	static const wchar_t note[] = L"\ufeffKüche 23°C\nCafé is open\n";
	static const struct { int size; bool big_endian, has_mark; } forms[] = {
		{ 1 }, { 2, false, true }, { 2, true, true }, { 2 }, { 2, true },
		{ 4, false, true },
	};

	sim_plug(board);
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		int size = forms[i].size, flip = forms[i].big_endian ? size - 1 : 0, length = 0;
		unsigned char bytes[sizeof(note)];

		for (const wchar_t *next = note + !forms[i].has_mark; *next; next++)
			for (int j = 0; j < size; j++)
				bytes[length++] = *next >> 8 * (j ^ flip);
		text_print(board, "\f");
		ASSERT_LE(0, file_create("/tmp/input", bytes, length));
		EXPECT_EQ(0, shell(LCDCTL));
		EXPECT_TRUE(reads_as(note + 1)) TH_LOG("form %zu", i);
		/* Without a byte-order mark it is a guess, and says so. */
		EXPECT_EQ(forms[i].has_mark, !strstr(file_read("/tmp/notes"), "--encoding"));
	}
	EXPECT_TRUE(gives(LCDCTL, "Küche 23°C\rCafé is open\r", note + 1));
}

FIXTURE(terminal) {
};

FIXTURE_VARIANT(terminal) {
	const char *name;
};

FIXTURE_VARIANT_ADD(terminal, xterm) { "xterm-256color" };
FIXTURE_VARIANT_ADD(terminal, console) { "linux" };
FIXTURE_VARIANT_ADD(terminal, tmux) { "tmux-256color" };

FIXTURE_SETUP(terminal)
{
	sim_plug(board);
	setenv("TERM", variant->name, 1);
}

FIXTURE_TEARDOWN(terminal)
{
}

TEST_F(terminal, clear_and_tput)
{
	text_print(board, "old\nold");
	ASSERT_EQ(0, shell("{ /usr/bin/clear; tput cup 2 3; tput bold; printf a; tput sgr0; %s",
			   "printf b; } >/dev/lcd"));
	EXPECT_TRUE(text_shows(board, "\n\n   ab"));
}

/* It takes its terminal to be 80x24, and sends only what changes. */
TEST_F(terminal, watch)
{
	static const char * const pages[][2] = {
		{ "Mon Dec 21 12:00:09 UTC 2026\nload 0.19\n3\n4\n5\n6 is below",
		  "Mon Dec 21 12:00:09\nload 0.19\n3\n4" },
		{ "Mon Dec 21 12:00:10 UTC 2027\nload 1.19\n3\n4\nfive\nsix",
		  "Mon Dec 21 12:00:10\nload 1.19\n3\n4" },
		{ "Tue Dec 22 ----------------\n\n3 and more",
		  "Tue Dec 22 ---------\n\n3 and more" },
	};
	pid_t watch;

	ASSERT_LE(0, file_create("/tmp/page", "", 0));
	watch = fork();
	if (!watch)
		_exit(execlp("sh", "sh", "-c", "exec /usr/bin/watch -t cat /tmp/page >/dev/lcd",
			     NULL));

	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		ASSERT_LE(0, file_create("/tmp/page", pages[i][0], strlen(pages[i][0])));
		EXPECT_TRUE(glass_shows_text_within(board, pages[i][1], 5000));
	}
	kill(watch, SIGINT);
	waitpid(watch, NULL, 0);
	text_print(board, "\fone\ntwo");
	EXPECT_TRUE(text_shows(board, "one\ntwo"));
}

TEST(glyphs_stand_on_the_last_row_with_rom_a02)
{
	struct lcdsim_view high, low;

	sim_plug(board);
	sim_plug("rom_a02");
	text_print(board, "ż▁");
	text_print("rom_a02", "ż▁");
	glass_view(board, &high);
	glass_view("rom_a02", &low);
	EXPECT_EQ(0x1f, high.cells[0][0].glyph[6]);
	EXPECT_EQ(0, memcmp(high.cells[0][0].glyph, low.cells[0][0].glyph + 1, 7));
	EXPECT_EQ(0, memcmp(high.cells[0][1].glyph, low.cells[0][1].glyph, 8));
}

TEST_HARNESS_MAIN
