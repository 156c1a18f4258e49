# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/kolibri,klais-16.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Chain of Kolibri Klais-16 modules

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  A module has one 16-segment digit of 128 LEDs, and a controller with a font.
  Its LED n is on row (n - 1) / 8, output (n - 1) % 8.

properties:
  compatible:
    const: kolibri,klais-16

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The baud rate that the modules' solder pads select. Firmware 0.6 works
      from 1200 to 460800.
    enum: [110, 300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200,
           128000, 230400, 256000, 460800, 1000000]
    default: 115200

  kolibri,forwards-packets:
    type: boolean
    description:
      The firmware forwards adjacent segment and LED commands intact, which
      version 0.6 does not.

  cell-type:
    const: 16-segment

  digit-origins:
    maxItems: 1

  select-outputs: false
  row-period-us: false

required:
  - compatible

allOf:
  - $ref: segment-display.yaml#

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "kolibri,klais-16";
            current-speed = <115200>;
            chain-length = <8>;
            chain-left-to-right;
            cell-type = "16-segment";
            digit-origins = <0 0>;
            /* Shortened: a real map lists all 128 LEDs. */
            segment-map = <0 0 0 0>, <0 0 0 1>, <0 1 0 4>, <0 1 0 5>;
        };
    };
