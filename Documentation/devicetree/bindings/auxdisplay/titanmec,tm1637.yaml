# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,tm1637.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on a TM1637 or TM1640

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Row n is GRID n + 1, and output n is SEG n + 1. The TM1637 has 6 rows, and
  the TM1640 has 16.

  Several chips may share the clock. Each is a module of the chain, and has the
  colons that the first has.

  A TM1637 scans keys. In linux,keymap, column n is SG n + 1, rows 0 and 1 are
  the first chip's K1 and K2, and rows 2 to 7 are those of the next three.

properties:
  compatible:
    oneOf:
      - enum:
          - titanmec,tm1637
          - titanmec,tm1640
      - items:
          - const: wxicore,aip1640
          - const: titanmec,tm1640

  data-gpios:
    description:
      DIO or DIN of each chip, from the host's end of the chain. Open drain on
      the TM1637.
    minItems: 1
    maxItems: 16

  clock-gpios:
    description:
      CLK or SCLK. Open drain on the TM1637.
    maxItems: 1

  transition-delay-us:
    description:
      The time that a line needs to change. The default is 100 for the TM1637,
      whose modules have capacitors on their lines, and 1 for the TM1640.
    minimum: 1
    maximum: 1000

  chain-length:
    description: How many of data-gpios have a chip; by default all.
    maximum: 16

  select-outputs: false
  row-period-us: false

required:
  - compatible
  - data-gpios
  - clock-gpios

allOf:
  - $ref: segment-display.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "titanmec,tm1637";
        data-gpios = <&gpio 17 GPIO_OPEN_DRAIN>;
        clock-gpios = <&gpio 27 GPIO_OPEN_DRAIN>;
        cell-type = "7-segment";
        segment-outputs = <0 1 2 3 4 5 6>;
        digit-origins = <0 0>, <1 0>, <2 0>, <3 0>;

        leds {
            led-0 {
                function = "colon";
                colon-position = <2>;
                led-outputs = <1 7>;
            };
        };
    };
