# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/st,m5450.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on an M5450, M5451 or M5480

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Outputs count from 1, as the chip's pins do: to 34 on the M5450, 35 on the
  M5451 and 23 on the M5480. A row gets 2500 us by default.

properties:
  compatible:
    oneOf:
      - enum:
          - st,m5450
          - st,m5451
          - st,m5480
      - items:
          - const: microchip,mm5450
          - const: st,m5450
      - items:
          - const: microchip,mm5451
          - const: st,m5451

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 500000

  data-gpios:
    description:
      DATA IN, unless the chip is on SPI.
    maxItems: 1

  clock-gpios:
    description:
      CLOCK IN, unless the chip is on SPI.
    maxItems: 1

  clock-frequency:
    description: The fastest clock on clock-gpios.
    minimum: 1000
    maximum: 500000
    default: 500000

  enable-gpios:
    description:
      The M5450's DATA ENABLE.
    maxItems: 1

  chain-length:
    const: 1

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
    else:
      required:
        - data-gpios
        - clock-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "st,m5480";
        data-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        clock-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        select-outputs = <17 18>;
        select-active-low;
        cell-type = "7-segment";
        segment-outputs = <0 1 2 3 4 5 6 7>;
        digit-origins = <0 1>, <1 1>, <0 9>, <1 9>;

        leds {
            led-0 {
                function = "indicator";
                led-outputs = <0 22>;
            };
        };
    };
