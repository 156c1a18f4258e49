# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/segment-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LED character displays

maintainers:
  - segdisp maintainers <maintainers@users.noreply.segdisp.example>

description: |
  A display is a chain of like modules, often of one. In a module, an LED sits
  where a row crosses an output. Rows count from 0, and a display that is not
  multiplexed has only row 0. Outputs are numbered by the chip's binding.

  A segment's row and output are the sum of its digit's origin and its own
  offset, unless segment-map places it.

  Segments are numbered as follows.
    7-segment:  a to g, point
    14-segment: a to f, g1, g2, h to m (as in map_to_14segment.h), point
    16-segment: the outline clockwise from the top left half, the spokes
                clockwise from the upper left, point, underline
    dot-matrix: row by row from the top left
    coded:      the bits of the code, from the lowest

properties:
  label:
    description: The name of the display.

  linux,default-trigger:
    $ref: /schemas/types.yaml#/definitions/string
    description: The trigger of the whole display, as for a single LED.

  default-state:
    $ref: /schemas/types.yaml#/definitions/string
    description: Whether the display starts lit.
    enum: ["on", "off"]
    default: "on"

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The level at which it starts lit, by default the highest.
    maximum: 16

  max-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The highest level allowed, by default the chip's.
    minimum: 1
    maximum: 16

  retain-state-shutdown:
    type: boolean
    description:
      The last picture, with its indicators, stays when the system halts or
      reboots. A board that the host dims keeps it at full brightness. It is
      not for boards that the host multiplexes.

  vcc-supply:
    description: The supply of the chips and the LEDs.

  cell-type:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      What a digit is. A coded digit has a decoder that turns a number into
      a glyph.
    enum: [7-segment, 14-segment, 16-segment, dot-matrix, coded]

  digit-origins:
    description: The origin of each digit of one module, from the left.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: row
        - description: output
    minItems: 1
    maxItems: 128

  segment-outputs:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Each segment's offset in outputs. A segment that is past the end of the
      list, or given as 0xffffffff, has no regular place.
    minItems: 1
    maxItems: 18

  segment-rows:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Each segment's offset in rows, for boards that have their segments on
      the rows. Where only one of the two lists has an entry, the other
      offset is 0.
    minItems: 1
    maxItems: 18

  dot-columns:
    description:
      The offset of each column of dots, from the left. A dot's offset is its
      column's plus its row's. A digit has at most 64 dots.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: row
        - description: output
    minItems: 5
    maxItems: 9

  dot-rows:
    description: The offset of each row of dots, from the top.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: row
        - description: output
    minItems: 6
    maxItems: 12

  cells-touch:
    type: boolean
    description:
      The cells of a dot matrix have no gaps between them, so that a glyph may
      lie across two.

  segment-map:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description:
      LEDs that take the place of a segment's regular one. A segment may have
      several.
    items:
      items:
        - description: digit, from 0 at the left of the module
        - description: segment
        - description: row
        - description: output
    minItems: 1
    maxItems: 16384

  outputs-active-low:
    type: boolean
    description: An LED is lit while its output is low.

  chain-length:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of modules. A display has at most 128 digits.
    minimum: 1
    maximum: 128
    default: 1

  chain-left-to-right:
    type: boolean
    description:
      The module next to the host is the leftmost, not the rightmost.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The angle at which the whole display is mounted.
    enum: [0, 180]
    default: 0

  cell-rotation:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      How far each digit is turned counter-clockwise on the board, from the
      left of the chain; or one angle for all. Only square matrices can be
      turned by 90 or 270 degrees.
    items:
      enum: [0, 90, 180, 270]
    minItems: 1
    maxItems: 128

  upside-down-digit:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      One digit that is turned by 180 degrees, counted from 1 at the left of the
      chain, or 0 for none. Like any turned digit that follows an upright one,
      it makes a colon of their two points.
    maximum: 128
    default: 0

  glyph-characters:
    $ref: /schemas/types.yaml#/definitions/string
    description: The ASCII characters that a coded digit can draw.

  glyph-codes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The code of each of those characters.
    minItems: 1
    maxItems: 94

  blank-code:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The code that draws nothing.
    maximum: 0xffff
    default: 0

  select-outputs:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For a chip that the host multiplexes, the output that switches each row
      on.
    minItems: 1
    maxItems: 32

  select-active-low:
    type: boolean
    description: A row is on while its select output is low.

  row-period-us:
    description:
      For a chip that the host multiplexes or dims, the time that each row
      gets.
    minimum: 100
    maximum: 20000

  leds:
    type: object
    description: Indicators and colons, on the leftmost module.
    additionalProperties: false

    patternProperties:
      "^led-[0-9a-f]+$":
        $ref: /schemas/leds/common.yaml#
        additionalProperties: false

        properties:
          color: true
          function: true
          function-enumerator: true
          label: true
          led-pattern: true
          linux,default-trigger: true
          trigger-sources: true
          retain-state-shutdown: true

          default-state:
            enum: ["on", "off"]

          default-brightness:
            $ref: /schemas/types.yaml#/definitions/uint32
            maximum: 1

          max-brightness:
            const: 1

          led-outputs:
            description: The LEDs that light together.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              items:
                - description: row
                - description: output
            minItems: 1
            maxItems: 16384

          colon-position:
            $ref: /schemas/types.yaml#/definitions/uint32
            description: For a colon, the number of digits to its left.
            maximum: 128

          point-position:
            $ref: /schemas/types.yaml#/definitions/uint32
            description:
              For a decimal point that is no part of a cell, the number of
              cells to its left. Text that stands still lights it.
            maximum: 128

        required:
          - led-outputs

required:
  - cell-type
  - digit-origins

dependencies:
  dot-columns: [dot-rows]
  dot-rows: [dot-columns]
  cells-touch: [dot-rows]
  glyph-characters: [glyph-codes]
  glyph-codes: [glyph-characters]

if:
  anyOf:
    - required: [select-outputs]
    - required: [digit-gpios]
    - required: [counter-steps]
then:
  properties:
    retain-state-shutdown: false

# Each chip's schema includes this one, and closes the set of properties.
additionalProperties: true
