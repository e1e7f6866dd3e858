# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/samsung,ks0108.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0108 dot matrix LCD controller

maintainers: []

description:
  A module of one to three chips that share a 6800 style bus. Each drives 64
  columns. The HD61202, NT7108 and S6B0108 take the same commands.

allOf:
  - $ref: monolcd-graphic.yaml#

properties:
  compatible:
    enum:
      - easterntronic,gs12864c
      - samsung,ks0108

  cs-gpios:
    description:
      One line for each chip, the left one first, unless samsung,cs-map is given.
      Only a module of one chip may have none.
    minItems: 1
    maxItems: 3

  samsung,cs-map:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For encoded selects. For each chip, the left one first, the logical levels
      of cs-gpios that select it, with the first line in bit 0.
    minItems: 1
    maxItems: 3
    items:
      maximum: 7

  busy-time-ns:
    description: How long a chip is busy after an access. It is three clocks.
    minimum: 1000
    maximum: 1000000
    default: 14000

  pwms:
    description: Drives VO through a filter. A longer duty gives more contrast.
    maxItems: 1

  wr-gpios: false

required:
  - compatible
  - data-gpios
  - rs-gpios
  - enable-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,ks0108";
        data-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>, <&gpio 24 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        width-pixels = <192>;
        samsung,cs-map = <0 1 2>;
    };
