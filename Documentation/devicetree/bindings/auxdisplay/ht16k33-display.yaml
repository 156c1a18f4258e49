# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/ht16k33-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on an HT16K33

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Digits or dots on Holtek HT16K33s, in any wiring. Row n is the pin COMn, of 8,
  and output n is the pin ROWn, of 16. Every module has the colons of the
  leftmost. The keys are the leftmost chip's: in linux,keymap, row n is K n + 1,
  of 13, and column n is KSn, of 3. They are polled, at most every 25 ms.

  The chip as a frame buffer, and two of Adafruit's boards with fixed wiring,
  are in holtek,ht16k33.yaml.

properties:
  compatible:
    const: ht16k33-display

  reg:
    description:
      The address of each module's chip, from the left, whatever
      chain-left-to-right says.
    minItems: 1
    maxItems: 8
    items:
      minimum: 0x70
      maximum: 0x77

  chain-length:
    description:
      By default, the number of addresses in reg. Further modules are at the
      addresses that follow the last of those.
    maximum: 8

  select-outputs: false
  row-period-us: false

required:
  - compatible
  - reg

allOf:
  - $ref: segment-display.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@70 {
            compatible = "ht16k33-display";
            reg = <0x70>, <0x74>;
            cell-type = "7-segment";
            segment-outputs = <0 1 2 3 4 5 6 7>;
            digit-origins = <0 0>, <1 0>, <3 0>, <4 0>;
        };
    };
