# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,tm1650.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on a TM1650 or a relative

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  These chips take a command where I2C has an address, so they answer at many
  addresses: a TM1650 at 0x24 to 0x27 and 0x34 to 0x37, and the FD655 and FD6551
  at 0x33 too. No other device may have those. The HBS658 needs an i2c-gpio bus
  to itself, because the last bit of its commands is not their direction. None
  of them stretches the clock, so give i2c-gpio the flag i2c-gpio,scl-output-only.

  Rows and outputs count the chip's digit and segment pins from 0. In
  linux,keymap, a row is a digit pin and a column a segment pin; the HBS658 has
  its K1 as the only row.

    chip    rows          outputs  levels  keys
    TM1650  DIG1 to 4     8        8       4 by 7
    FD655   DIG0 to 4     7        3       5 by 7
    FD6551  DIG0 to 4     7        8       none
    HBS658  GRID1 to 5    8        8       1 by 8

properties:
  compatible:
    oneOf:
      - enum:
          - fdhisi,fd655
          - fdhisi,fd6551
          - titanmec,tm1650
          - winrise,hbs658
      - items:
          - enum:
              - fdhisi,fd650
              - wxicore,aip650
          - const: titanmec,tm1650

  reg:
    description: By custom 0x24, where most of them take their settings.
    maxItems: 1

required:
  - compatible
  - reg

allOf:
  - $ref: grid-display.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@24 {
            compatible = "titanmec,tm1650";
            reg = <0x24>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>;
                };

                digit@1 {
                    reg = <1>;
                    segments = <1 0>, <1 1>, <1 2>, <1 3>, <1 4>, <1 5>, <1 6>, <1 7>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@0,7 {
                    reg = <0 7>;
                    function = "colon";
                    colon-position = <1>;
                };
            };
        };
    };
