// SPDX-License-Identifier: GPL-2.0-only
/*
 * The vertical blank, and what else a generic KMS client counts on. Guest time is a count of
 * instructions, so nothing here depends on the host's speed.
 * Runs in: test matrix debug
 * Boot: fbcon=map:9 monolcd_suspends=1
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <pthread.h>
#include <sys/ioctl.h>

#include "client.h"
#include "harness.h"
#include "suspend.h"

#define FRAMES		20
#define MICROSECOND	1000LL

FIXTURE(card) {
	struct client client;
	struct buffer buffer;
	struct picture picture;
	long long frame_ns;
};

FIXTURE_SETUP(card)
{
	sim_plug("spi");
	client_open(&self->client, "spi");
	client_add_buffer(&self->client, &self->buffer);
	picture_for(&self->picture, "spi");
	buffer_draw(&self->buffer, &self->picture);
	ASSERT_EQ(0, client_show(&self->client, &self->buffer));
	self->frame_ns = 1000000000 / self->client.mode.vrefresh;
}

FIXTURE_TEARDOWN(card)
{
}

struct blank {
	long long count;
	long long time_ns;
};

static int wait_for_blanks(const struct client *client, unsigned int count, struct blank *blank)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, count } };

	if (drmWaitVBlank(client->fd, &wait))
		return -errno;
	*blank = (struct blank){
		wait.reply.sequence,
		wait.reply.tval_sec * 1000000000LL + wait.reply.tval_usec * MICROSECOND,
	};
	return 0;
}

static int ask_for_event(const struct client *client, unsigned int count)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, count } };

	return drmWaitVBlank(client->fd, &wait);
}

static struct blank read_event(const struct client *client, unsigned int type)
{
	struct pollfd waiting = { client->fd, POLLIN };
	union {
		struct drm_event_vblank vblank;
		struct drm_event_crtc_sequence sequence;
	} event;

	if (poll(&waiting, 1, 1000) != 1 || read(client->fd, &event, sizeof(event)) < 0 ||
	    event.vblank.base.type != type)
		die("no event of type %u came", type);
	if (type == DRM_EVENT_CRTC_SEQUENCE)
		return (struct blank){ (long long)event.sequence.sequence, event.sequence.time_ns };
	return (struct blank){
		event.vblank.sequence,
		event.vblank.tv_sec * 1000000000LL + event.vblank.tv_usec * MICROSECOND,
	};
}

/* Whether @blank has just been, and follows @last by so many frames in count and in time. */
static bool follows(struct blank *last, struct blank blank, int frames, long long frame_ns)
{
	long long error = blank.time_ns - last->time_ns - frames * frame_ns;
	long long age = now_ns() - blank.time_ns;
	bool good = blank.count == last->count + frames && llabs(error) < 5 * MICROSECOND &&
		    age >= 0 && age < frame_ns / 2;

	if (!good)
		fprintf(stderr, "# Blank %lld after %lld is %lld ns off, and %lld ns old\n",
			blank.count, last->count, error, age);
	*last = blank;
	return good;
}

static bool keeps_time(const struct client *client, long long frame_ns)
{
	struct blank last, blank;

	if (wait_for_blanks(client, 1, &last))
		return false;
	for (int i = 0; i < FRAMES; i++) {
		if (wait_for_blanks(client, 1 + i % 3, &blank) ||
		    !follows(&last, blank, 1 + i % 3, frame_ns))
			return false;
	}
	return true;
}

TEST_F(card, waits_end_at_the_rate_of_the_mode)
{
	EXPECT_TRUE(keeps_time(&self->client, self->frame_ns));

	self->client.mode.clock = self->client.mode.htotal * self->client.mode.vtotal * 50 / 1000;
	ASSERT_EQ(0, client_show(&self->client, &self->buffer));
	EXPECT_TRUE(keeps_time(&self->client, 20000000));
	EXPECT_TRUE(glass_shows("spi", &self->picture));
}

TEST_F(card, events_of_each_kind_share_one_count)
{
	const struct client *client = &self->client;
	struct blank last;
	uint64_t count, time_ns;

	ASSERT_EQ(0, wait_for_blanks(client, 1, &last));
	for (int i = 0; i < FRAMES; i++) {
		ASSERT_EQ(0, ask_for_event(client, 2));
		ASSERT_TRUE(follows(&last, read_event(client, DRM_EVENT_VBLANK), 2,
				    self->frame_ns));

		ASSERT_EQ(0, drmModePageFlip(client->fd, client->crtc, self->buffer.id,
					     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		ASSERT_TRUE(follows(&last, read_event(client, DRM_EVENT_FLIP_COMPLETE), 1,
				    self->frame_ns));

		ASSERT_EQ(0, drmCrtcGetSequence(client->fd, client->crtc, &count, &time_ns));
		ASSERT_EQ(last.count, count);
		ASSERT_EQ(0, drmCrtcQueueSequence(client->fd, client->crtc, 0, count + 3, NULL, 0));
		ASSERT_TRUE(follows(&last, read_event(client, DRM_EVENT_CRTC_SEQUENCE), 3,
				    self->frame_ns));
	}
}

TEST_F(card, a_flip_is_sent_at_once_and_not_at_the_blank)
{
	struct blank blank;

	self->picture.dots[9][9] ^= 1;
	buffer_draw(&self->buffer, &self->picture);
	ASSERT_EQ(0, wait_for_blanks(&self->client, 1, &blank));
	ASSERT_EQ(0, client_flip(&self->client, &self->buffer));
	EXPECT_TRUE(glass_shows_within("spi", &self->picture, 0));
	EXPECT_GT(self->frame_ns * 3 / 4, sim_get("spi", "last_latch_ns") - blank.time_ns);
}

static long long timer_interrupts(void)
{
	const char *line = strstr(file_read("/proc/interrupts"), "arch_timer");

	while (line && line[-1] != ':')
		line--;
	if (!line)
		die("the guest has no timer interrupt");
	return strtoll(line, NULL, 10);
}

static long long interrupts_in_a_second(void)
{
	long long before = timer_interrupts();

	sleep_ms(1000);
	return timer_interrupts() - before;
}

TEST_F(card, the_timer_rests_while_nobody_waits_yet_the_count_goes_on)
{
	struct blank before, after;
	long long waited, idle;

	sleep_ms(3000);
	ASSERT_EQ(0, ask_for_event(&self->client, self->client.mode.vrefresh));
	waited = interrupts_in_a_second();
	before = read_event(&self->client, DRM_EVENT_VBLANK);
	idle = interrupts_in_a_second();
	EXPECT_LT(idle + self->client.mode.vrefresh / 2, waited);

	ASSERT_EQ(0, wait_for_blanks(&self->client, 1, &after));
	EXPECT_GE(1, llabs(after.count - before.count -
			   (after.time_ns - before.time_ns) / self->frame_ns));
}

TEST_F(card, dpms_off_ends_waits_and_on_resumes_the_count)
{
	struct blank before, after;

	ASSERT_EQ(0, wait_for_blanks(&self->client, 1, &before));
	ASSERT_EQ(0, ask_for_event(&self->client, 10000));
	ASSERT_EQ(0, client_set_power(&self->client, false));
	EXPECT_LE(before.count, read_event(&self->client, DRM_EVENT_VBLANK).count);
	EXPECT_EQ(-EINVAL, wait_for_blanks(&self->client, 1, &after));

	ASSERT_EQ(0, client_set_power(&self->client, true));
	ASSERT_EQ(0, wait_for_blanks(&self->client, 1, &after));
	EXPECT_LT(before.count, after.count);
	EXPECT_TRUE(keeps_time(&self->client, self->frame_ns));
}

TEST_F(card, suspend_ends_waits_and_resume_resumes_the_count)
{
	struct blank before, after;

	ASSERT_EQ(0, wait_for_blanks(&self->client, 1, &before));
	ASSERT_EQ(0, ask_for_event(&self->client, 10000));
	suspend_and_resume();
	EXPECT_LE(before.count, read_event(&self->client, DRM_EVENT_VBLANK).count);

	ASSERT_EQ(0, wait_for_blanks(&self->client, 1, &after));
	EXPECT_LT(before.count, after.count);
	EXPECT_TRUE(keeps_time(&self->client, self->frame_ns));
	EXPECT_TRUE(glass_shows("spi", &self->picture));
}

static void *wait_until_refused(void *client)
{
	struct blank blank;

	while (!wait_for_blanks(client, 100, &blank))
		continue;
	return NULL;
}

TEST_F(card, unbinding_ends_waits)
{
	struct binding binding;
	long long start;
	pthread_t waiter;

	ASSERT_EQ(0, ask_for_event(&self->client, 10000));
	ASSERT_EQ(0, pthread_create(&waiter, NULL, wait_until_refused, &self->client));
	sleep_ms(50);
	device_unbind("spi", &binding);
	start = now_ns();
	read_event(&self->client, DRM_EVENT_VBLANK);
	ASSERT_EQ(0, pthread_join(waiter, NULL));
	EXPECT_GT(10 * self->frame_ns, now_ns() - start);
}

TEST_F(card, a_small_buffer_is_made_but_not_shown)
{
	struct buffer small = { .width = 16, .height = 1 };

	client_add_buffer(&self->client, &small);
	EXPECT_NE(0, client_show(&self->client, &small));
	EXPECT_NE(0, client_flip(&self->client, &small));
	EXPECT_TRUE(glass_shows("spi", &self->picture));
}

TEST_F(card, argb8888_is_shown)
{
	struct buffer buffer = { .format = DRM_FORMAT_ARGB8888 };

	client_add_buffer(&self->client, &buffer);
	picture_for(&self->picture, "spi");
	buffer_draw(&buffer, &self->picture);
	ASSERT_EQ(0, client_show(&self->client, &buffer));
	EXPECT_TRUE(glass_shows("spi", &self->picture));
}

TEST_F(card, absurd_timings_are_refused)
{
	const drmModeModeInfo good = self->client.mode;
	drmModeModeInfo bad[] = { good, good, good, good, good, good };

	bad[0].clock = 1;
	bad[1].clock = INT32_MAX;
	bad[2].clock *= 100;
	bad[3].htotal = UINT16_MAX;
	bad[3].vtotal = UINT16_MAX;
	bad[4].flags |= DRM_MODE_FLAG_INTERLACE;
	bad[5].vscan = 1000;
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		self->client.mode = bad[i];
		EXPECT_NE(0, client_show(&self->client, &self->buffer)) TH_LOG("mode %zu", i);
	}
	EXPECT_TRUE(keeps_time(&self->client, self->frame_ns));
}

static int wait_for_vsync(int fb)
{
	uint32_t crtc = 0;

	return ioctl(fb, FBIO_WAITFORVSYNC, &crtc) ? -errno : 0;
}

static long long vsyncs_in_a_second(int fb)
{
	long long start = now_ns(), count = 0;

	while (now_ns() - start < 1000000000 && !wait_for_vsync(fb))
		count++;
	return count;
}

TEST(a_store_is_sent_at_once_and_not_at_the_blank)
{
	struct picture picture;
	long long blank_ns;
	int fb;

	sim_plug("spi");
	picture_for(&picture, "spi");
	fb_write("spi", &picture);
	fb = open(device_fb("spi"), O_RDWR);
	sleep_ms(100);
	ASSERT_EQ(0, wait_for_vsync(fb));
	blank_ns = now_ns();
	picture.dots[9][9] ^= 1;
	fb_write("spi", &picture);
	sleep_ms(100);
	EXPECT_TRUE(glass_shows("spi", &picture));
	EXPECT_GT(5000000, sim_get("spi", "last_latch_ns") - blank_ns);
	close(fb);
}

static void *vsync_until_refused(void *fb)
{
	while (!wait_for_vsync(*(int *)fb))
		continue;
	return NULL;
}

TEST(a_loop_on_the_frame_buffer_never_spins)
{
	struct binding binding;
	pthread_t waiter;
	int fb;

	sim_plug("ks");
	fb = open(device_fb("ks"), O_RDWR);
	EXPECT_GE(1, llabs(70 - vsyncs_in_a_second(fb)));
	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_GE(7, llabs(70 - vsyncs_in_a_second(fb)));
	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));

	ASSERT_EQ(0, pthread_create(&waiter, NULL, vsync_until_refused, &fb));
	sleep_ms(50);
	device_unbind("ks", &binding);
	ASSERT_EQ(0, pthread_join(waiter, NULL));
	EXPECT_EQ(-ENODEV, wait_for_vsync(fb));
}

TEST_HARNESS_MAIN
