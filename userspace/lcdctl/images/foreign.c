// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <string.h>

#include "base/util.h"
#include "images/foreign.h"

#define START(bytes)	bytes, sizeof(bytes) - 1
#define WORD(text)	text, 0
#define SHOW		" | lcdctl show -"
#define PLAIN_LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-+"

/* A command, on either side of the file's name, and the Debian package that has it. */
struct converter {
	const char *before;
	const char *after;
	const char *package;
};

static const struct converter rsvg = { "rsvg-convert -h 256 ", SHOW, "librsvg2-bin" };
static const struct converter heif = { "heif-convert ", " picture.png", "libheif-examples" };
static const struct converter avif = { "avifdec ", " picture.png", "libavif-bin" };
static const struct converter jxl = { "djxl ", " picture.png", "libjxl-tools" };
static const struct converter pdf = { "pdftoppm -singlefile ", SHOW, "poppler-utils" };
static const struct converter magick = { "convert ", "'[0]' png:-" SHOW, "imagemagick" };
static const struct converter gzip = { "zcat ", SHOW, "gzip" };
static const struct converter ffmpeg = {
	"ffmpeg -i ", " -t 60 -vf fps=10,scale=128:-1 -f gif -" SHOW, "ffmpeg",
};

static const struct format {
	const char *name;
	/* How the file starts, or with no length, a word that is near its start. */
	const char *mark;
	size_t length;
	const struct converter *converter;
} formats[] = {
	{ "AVIF", START("????ftypavi"), &avif },
	{ "HEIC", START("????ftyphe"), &heif },
	{ "HEIF", START("????ftypmif1"), &heif },
	{ "HEIF", START("????ftypmsf1"), &heif },
	{ "MP4 or QuickTime video", START("????ftyp"), &ffmpeg },
	{ "WebM or Matroska video", START("\x1a\x45\xdf\xa3"), &ffmpeg },
	{ "AVI video", START("RIFF????AVI "), &ffmpeg },
	{ "TIFF", START("II*\0"), &magick },
	{ "TIFF", START("MM\0*"), &magick },
	{ "TIFF", START("II+\0"), &magick },
	{ "JPEG XL", START("\xff\x0a"), &jxl },
	{ "JPEG XL", START("\0\0\0\x0cJXL "), &jxl },
	{ "JPEG 2000", START("\0\0\0\x0cjP  "), &magick },
	{ "PDF", START("%PDF"), &pdf },
	{ "Photoshop", START("8BPS"), &magick },
	{ "GIMP's XCF", START("gimp xcf"), &magick },
	{ "ICO", START("\0\0\1\0"), &magick },
	{ "PCX", START("\x0a\x05\x01"), &magick },
	{ "QOI", START("qoif"), &ffmpeg },
	{ "gzip", START("\x1f\x8b"), &gzip },
	{ "XPM", WORD("/* XPM */"), &magick },
	{ "HTML", WORD("<html") },
	{ "SVG", WORD("<svg"), &rsvg },
};

/* So that the command can be pasted. */
static void quote(const char *path, char *word, size_t size)
{
	if (!strcmp(path, "-") || strchr(path, '\'') || strlen(path) + sizeof("''") > size)
		print_to(word, size, "FILE");
	else
		print_to(word, size, path[strspn(path, PLAIN_LETTERS)] ? "'%s'" : "%s", path);
}

bool foreign_explain(struct source *source, const char *path, char *message, size_t size)
{
	char text[SOURCE_TEXT_SIZE], file[NAME_MAX];

	source_text(source, text);
	quote(path, file, sizeof(file));
	for (const struct format *format = formats; format < formats + ARRAY_SIZE(formats); format++) {
		const struct converter *converter = format->converter;

		if (format->length ? !source_starts_with(source, format->mark, format->length) :
				     !strcasestr(text, format->mark))
			continue;
		if (converter)
			print_to(message, size,
				 "lcdctl does not read %s. Convert it (package %s):\n  %s%s%s",
				 format->name, converter->package, converter->before, file,
				 converter->after);
		else
			print_to(message, size, "this is a web page: fetch the picture's own address");
		return true;
	}
	return false;
}
