# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/issi,is31fl3730.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character display on an IS31FL3730

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  Digits or dots on ISSI IS31FL3730s, each of which scans two matrices of 8x8.
  Row n is data register n of both, of 8. Outputs 0 to 7 are the bits of
  matrix 1, and outputs 8 to 15 those of matrix 2. Every module has the colons
  and points of the leftmost.

properties:
  compatible:
    const: issi,is31fl3730

  reg:
    description:
      The address of each module's chip, from the left, whatever
      chain-left-to-right says.
    minItems: 1
    maxItems: 4
    items:
      minimum: 0x60
      maximum: 0x63

  chain-length:
    description:
      By default, the number of addresses in reg. Further modules are at the
      addresses that follow the last of those.
    maximum: 4

  led-max-microamp:
    description: The current of a lit LED, rounded down to a multiple of 5 mA.
    minimum: 5000
    maximum: 75000
    default: 5000

  select-outputs: false
  row-period-us: false

required:
  - compatible
  - reg

allOf:
  - $ref: segment-display.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@61 {
            compatible = "issi,is31fl3730";
            reg = <0x61>;
            led-max-microamp = <35000>;
            cell-type = "dot-matrix";
            dot-rows = <0 0>, <1 0>, <2 0>, <3 0>, <4 0>, <5 0>, <6 0>;
            dot-columns = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>;
            digit-origins = <0 0>, <0 8>;
        };
    };
