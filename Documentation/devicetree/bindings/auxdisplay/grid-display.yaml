# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/grid-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LED character displays with a node for each digit

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  A board on a chip of the TM1628's or the TM1650's family is described in one
  of two ways. With digit-origins, it is as in segment-display.yaml. Without,
  each digit and icon has a node that names its LEDs as pairs of a grid and a
  segment, which are that binding's row and output. Trees for the tm16xx driver
  are of the second kind.

  Such a tree may add a point as a digit's last pair, and more segments with
  cell-type. An icon whose function is "colon" is in the middle of a display of
  four digits, unless colon-position says otherwise.

properties:
  digits:
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^digit@[0-9a-f]+$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The digit's place, from 0 at the left.
            maxItems: 1

          segments:
            description:
              Its LEDs, in the order in which segment-display.yaml numbers them.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              items:
                - description: grid
                - description: segment
            minItems: 1
            maxItems: 18

        required:
          - reg
          - segments

  chain-length:
    const: 1

  select-outputs: false
  row-period-us: false

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - if:
      required:
        - digit-origins
    then:
      $ref: segment-display.yaml#
      properties:
        digits: false
    else:
      properties:
        cell-type:
          enum: [7-segment, 14-segment, 16-segment]
        default-brightness:
          maximum: 8
        default-state:
          enum: ["on", "off"]
        label: true
        linux,default-trigger: true
        max-brightness:
          maximum: 8
        retain-state-shutdown: true
        rotation:
          enum: [0, 180]
        segment-map: true
        vcc-supply: true

        leds:
          type: object
          additionalProperties: false

          properties:
            "#address-cells":
              const: 2

            "#size-cells":
              const: 0

          patternProperties:
            "^led@[0-9a-f]+,[0-9a-f]+$":
              $ref: /schemas/leds/common.yaml#
              unevaluatedProperties: false

              properties:
                reg:
                  description: The icon's grid and segment.
                  maxItems: 1

                colon-position: true

              required:
                - reg

# Each chip's schema includes this one, and closes the set of properties.
additionalProperties: true
