# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hc595-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on 74HC595 shift registers

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Output 0 is QA of the register next to the host, output 8 is QA of the second,
  and so on. A row gets 1000 us by default.

properties:
  compatible:
    const: hc595-display

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 10000000

  data-gpios:
    description:
      SER, unless the chip is on SPI.
    maxItems: 1

  clock-gpios:
    description:
      SRCLK, unless the chip is on SPI.
    maxItems: 1

  clock-frequency:
    description: The fastest clock on clock-gpios.
    minimum: 1000
    maximum: 10000000
    default: 10000000

  latch-gpios:
    description:
      RCLK. On SPI, the chip select may drive it instead.
    maxItems: 1

  enable-gpios:
    description:
      /OE, if it has a line of its own.
    maxItems: 1

  digit-gpios:
    description:
      The line that switches each row on, instead of select-outputs.
    minItems: 1
    maxItems: 32

  latch-blanks:
    type: boolean
    description: RCLK is wired to /OE as well.

  registers-number:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Registers in a module. The whole chain has at most 128.
    minimum: 1
    maximum: 128

dependencies:
  latch-blanks: [latch-gpios]

required:
  - compatible
  - registers-number

allOf:
  - $ref: segment-display.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        clock-gpios: false
    else:
      required:
        - data-gpios
        - clock-gpios
        - latch-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hc595-display";
        data-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        clock-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        latch-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        registers-number = <2>;
        select-outputs = <3 2 1 0>;
        outputs-active-low;
        cell-type = "7-segment";
        segment-outputs = <0 1 2 3 4 5 6 7>;
        digit-origins = <0 8>, <1 8>, <2 8>, <3 8>;
    };
