// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the manual's examples. In a page, a block of shell that is followed by a framed 16x2 screen
 * must leave that on the glass.
 */
#include "harness.h"
#include "lib/text.h"

/* Cuts the next example out of the page. Returns where to go on, or NULL. */
static char *next_example(char *page, const char **script, char *screen)
{
	static const char opening[] = "```sh\n", between[] = "```\n\n```text\n";
	char *end;

	do {
		page = strstr(page, opening);
		if (!page)
			return NULL;
		*script = page + strlen(opening);
		page = strstr(*script, "```");
	} while (strncmp(page, between, strlen(between)) != 0);

	*page = '\0';
	for (page += strlen(between); *page == '|'; page = end + 2) {
		end = strstr(page, "|\n");
		screen += sprintf(screen, "%.*s\n", (int)(end - page - 1), page + 1);
	}
	return page;
}

static void run_examples(struct __test_metadata *_metadata, const char *name, int expected)
{
	static char page[32768];
	char screen[256], *next = page;
	const char *script;
	int count = 0;

	ASSERT_GT(file_load(name, page, sizeof(page) - 1), 0);
	while ((next = next_example(next, &script, screen))) {
		sim_plug("panel0");
		setenv("EXAMPLE", script, 1);
		EXPECT_EQ(0, shell("sh -ec \"$EXAMPLE\" >/dev/null")) TH_LOG("%s", script);
		EXPECT_TRUE(text_shows_utf8("panel0", screen)) TH_LOG("%s", script);
		sim_unplug("panel0");
		count++;
	}
	EXPECT_GE(count, expected);
}

TEST(text_panels)
{
	run_examples(_metadata, "text-panels.md", 9);
}

TEST(characters)
{
	run_examples(_metadata, "characters.md", 5);
}

TEST_HARNESS_MAIN
