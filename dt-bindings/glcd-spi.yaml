# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/glcd-spi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A graphic LCD controller on SPI

maintainers:
  - The glcd contributors <glcd@example.invalid>

description:
  The properties of an SPI peripheral. The kernel's spi-peripheral-props.yaml is not part of
  dt-schema, so this file stands in for it.

select: false

properties:
  reg:
    maxItems: 1

  spi-max-frequency:
    description: The clock rate in Hz.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 10000

patternProperties:
  '^spi-(3wire|cpha|cpol|cs-high|lsb-first)$':
    type: boolean

  '^spi-(rx|tx)-bus-width$':
    $ref: /schemas/types.yaml#/definitions/uint32-array

  '^(spi-.*|rx-sample)-delay-(ns|us)$': true

required:
  - reg
  - spi-max-frequency

additionalProperties: true
