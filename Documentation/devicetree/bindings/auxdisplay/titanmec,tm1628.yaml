# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,tm1628.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on a TM1628 or a relative

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Row n is GRID n + 1. The chip scans as few grids as the board allows, because
  some of its pins serve either as a grid or as an output. In linux,keymap, row
  n is the chip's nth K input and column n is KS n + 1.

    chip    rows  outputs, from 0             keys
    TM1618  7     SEG1 to 5, SEG12 to 14      1 by 5
    TM1620  6     SEG1 to 8, SEG13, SEG14     none
    TM1628  7     SEG1 to 14; none is SEG11   2 by 10
    TM1638  8     SEG1 to 10                  3 by 8
    FD620   5     SEG1 to 8                   1 by 7

  The chip is on three GPIO lines, or on an SPI controller. There, STB is the
  chip select, modes 0 and 3 work, and keys need spi-3wire. Without
  spi-lsb-first, which many controllers refuse, the driver turns the bits round
  itself. Prefer the GPIO properties to spi-gpio, which ignores the chip's speed.

properties:
  compatible:
    oneOf:
      - enum:
          - fdhisi,fd620
          - titanmec,tm1618
          - titanmec,tm1620
          - titanmec,tm1628
          - titanmec,tm1638
      - items:
          - const: wxicore,aip1618
          - const: titanmec,tm1618
      - items:
          - enum:
              - fdhisi,fd628
              - princeton,pt6964
              - wxicore,aip1628
          - const: titanmec,tm1628

  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true

  spi-max-frequency:
    maximum: 1000000

  data-gpios:
    description: DIO, unless the chip is on SPI.
    maxItems: 1

  clock-gpios:
    description: CLK, unless the chip is on SPI.
    maxItems: 1

  clock-frequency:
    description: The fastest clock on clock-gpios.
    minimum: 1000
    maximum: 1000000
    default: 1000000

  strobe-gpios:
    description: STB, as active low, unless the chip is on SPI.
    maxItems: 1

required:
  - compatible

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

allOf:
  - $ref: grid-display.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        clock-gpios: false
        strobe-gpios: false
    else:
      required:
        - data-gpios
        - clock-gpios
        - strobe-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "titanmec,tm1638";
        data-gpios = <&gpio 17 GPIO_PULL_UP>;
        clock-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        strobe-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        cell-type = "7-segment";
        segment-outputs = <0 1 2 3 4 5 6 7>;
        digit-origins = <0 0>, <1 0>, <2 0>, <3 0>;
    };

  - |
    #include <dt-bindings/input/input.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "titanmec,tm1638";
            reg = <0>;
            spi-3wire;
            spi-max-frequency = <500000>;
            cell-type = "7-segment";
            segment-outputs = <0 1 2 3 4 5 6 7>;
            digit-origins = <0 0>, <1 0>, <2 0>, <3 0>;
            linux,keymap = <MATRIX_KEY(2, 0, BTN_1)>, <MATRIX_KEY(2, 2, BTN_2)>;
        };
    };
