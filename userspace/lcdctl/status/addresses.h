/* SPDX-License-Identifier: GPL-2.0-only */
/* The addresses at which others can reach this host. */
#ifndef LCDCTL_ADDRESSES_H
#define LCDCTL_ADDRESSES_H

#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>

#define MAX_ADDRESSES	8

struct address {
	char interface[IF_NAMESIZE];
	char text[INET6_ADDRSTRLEN];
	int rank;
};

/* The likeliest to be wanted comes first. */
struct addresses {
	struct address list[MAX_ADDRESSES];
	int count;
};

void addresses_read(struct addresses *addresses);
bool addresses_equal(const struct addresses *one, const struct addresses *other);

#endif
