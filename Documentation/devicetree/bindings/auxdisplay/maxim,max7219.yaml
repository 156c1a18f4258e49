# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/maxim,max7219.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on MAX7219 or MAX7221 chips

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  A module is one chip. Row n is DIGn, and output n is bit n of a digit
  register: 0 is SEG G, 6 is SEG A and 7 is SEG DP.

properties:
  compatible:
    enum:
      - maxim,max7219
      - maxim,max7221

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 10000000

  data-gpios:
    description:
      DIN, unless the chip is on SPI.
    maxItems: 1

  clock-gpios:
    description:
      CLK, unless the chip is on SPI.
    maxItems: 1

  clock-frequency:
    description: The fastest clock on clock-gpios.
    minimum: 1000
    maximum: 10000000
    default: 10000000

  load-gpios:
    description:
      LOAD or /CS, as active high, unless the chip is on SPI.
    maxItems: 1

  chain-length:
    maximum: 64

  select-outputs: false
  row-period-us: false

required:
  - compatible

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
        load-gpios: false
    else:
      required:
        - data-gpios
        - clock-gpios
        - load-gpios

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "maxim,max7219";
            reg = <0>;
            spi-max-frequency = <1000000>;
            cell-type = "7-segment";
            segment-outputs = <6 5 4 3 2 1 0 7>;
            digit-origins = <3 0>, <2 0>, <1 0>, <0 0>;
        };
    };
