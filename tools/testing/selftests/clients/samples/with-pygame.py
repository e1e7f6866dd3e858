# SPDX-License-Identifier: GPL-2.0-only
"""Shows a picture until it is killed."""

import sys

import pygame

pygame.display.init()
pygame.mouse.set_visible(False)
screen = pygame.display.set_mode((0, 0))
picture = pygame.image.load(sys.argv[1])
while True:
    screen.blit(picture, (0, 0))
    pygame.display.flip()
    pygame.time.wait(500)
