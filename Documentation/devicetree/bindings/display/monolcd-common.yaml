# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monolcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of monochrome LCD modules

maintainers: []

description:
  What surrounds the controller, and the 6800 or 8080 style bus on GPIO lines.
  GPIO flags give the polarity, so /RES, /CS1, /WR and /RD are GPIO_ACTIVE_LOW.

select: false

properties:
  label:
    description: The panel's name.
    pattern: "^[A-Za-z0-9_.-]{1,31}$"

  vdd-supply:
    description: The logic supply.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The device that switches or dims the backlight.

  reset-gpios:
    description: /RES or /RST.
    maxItems: 1

  data-gpios:
    description: DB0 to DB7, or DB4 to DB7 on a 4-bit bus.
    minItems: 4
    maxItems: 8

  rs-gpios:
    description: RS, also called A0 or D/I.
    maxItems: 1

  enable-gpios:
    description: E of a 6800 style bus.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: R/W of a 6800 style bus. Absent if it is tied low.
    maxItems: 1

  wr-gpios:
    description: /WR of an 8080 style bus.
    maxItems: 1

  rd-gpios:
    description: /RD of an 8080 style bus. Absent if it is tied high.
    maxItems: 1

  bus-readable:
    type: boolean
    description:
      The board tolerates the module driving the data lines. Without this the
      module is never read, since one that runs on 5 V would harm a 3.3 V host.

dependencies:
  rw-gpios: [ enable-gpios ]
  rd-gpios: [ wr-gpios ]

allOf:
  - if:
      required:
        - bus-readable
    then:
      anyOf:
        - required:
            - rw-gpios
        - required:
            - rd-gpios
        - required:
            - rw-port
        - required:
            - backpack

additionalProperties: true
