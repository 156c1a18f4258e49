# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gpio-segment-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on parallel GPIO lines

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Output n is entry n of segment-gpios. A row gets 1000 us by default.

properties:
  compatible:
    const: gpio-segment-display

  segment-gpios:
    description:
      The lines of the segments, or of the bits of a code.
    minItems: 1
    maxItems: 64

  digit-gpios:
    description:
      The line that switches each row on.
    minItems: 1
    maxItems: 32

  counter-clock-gpios:
    description:
      CLOCK of a 4017 counter that switches the rows instead.
    maxItems: 1

  counter-reset-gpios:
    description:
      RESET of that counter.
    maxItems: 1

  counter-steps:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of the counter's outputs that switch a row.
    minimum: 2
    maximum: 10

  chain-length:
    const: 1

  select-outputs: false

dependencies:
  counter-steps: [counter-clock-gpios, counter-reset-gpios]
  counter-clock-gpios: [counter-steps]

required:
  - compatible
  - segment-gpios

allOf:
  - $ref: segment-display.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "gpio-segment-display";
        segment-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>, <&gpio 6 GPIO_ACTIVE_HIGH>;
        digit-gpios = <&gpio 12 GPIO_ACTIVE_LOW>, <&gpio 16 GPIO_ACTIVE_LOW>;
        cell-type = "coded";
        segment-outputs = <1 0>;
        digit-origins = <0 0>, <1 0>;
        glyph-characters = "GOX";
        glyph-codes = <1 2 3>;
    };
